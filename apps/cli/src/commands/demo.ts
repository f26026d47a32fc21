import { Command } from 'commander';
import type { DemoOptions } from '../demo/run-demo.js';
import { seconds, wholeNumber } from '../options.js';

export function demoCommand(): Command {
  return new Command('demo')
    .summary('watch a simulated shoe plant on a fast clock')
    .description(
      'Runs a simulated shoe plant through the public API, with arriving orders, partial work, scrap, rework and breakdowns, and prints each roll. ' +
        'It has two stitching lines, named skills, family set-ups, orders in lots, and stock whose deliveries may be late. ' +
        'Its office holds and expedites orders, and closes those that end short. ' +
        'It has a server and a temporary database of its own, and never touches real data.',
    )
    .option('--periods <count>', 'stop after this many (default: run until Ctrl-C)', wholeNumber(1))
    .option('--period-seconds <seconds>', 'real time for each period; 0 is as fast as it goes', seconds, 4)
    .option('--seed <number>', 'another seed brings other orders and other mishaps', wholeNumber(0), 1)
    .option('--port <number>', 'default: any free port', wholeNumber(0, 65_535))
    .action(async (options: DemoOptions) => (await import('../demo/run-demo.js')).runDemo(options));
}
