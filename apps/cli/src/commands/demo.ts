import { Command } from 'commander';
import type { DemoOptions } from '../demo/run-demo.js';
import { commandText } from '../language.js';
import { seconds, wholeNumber } from '../options.js';

const text = commandText('demoCommand');

export function demoCommand(): Command {
  return new Command('demo')
    .summary(text.summary)
    .description(text.description)
    .option('--periods <count>', text.periods, wholeNumber(1))
    .option('--period-seconds <seconds>', text.periodSeconds, seconds, 4)
    .option('--seed <number>', text.seed, wholeNumber(0), 1)
    .option('--port <number>', text.port, wholeNumber(0, 65_535))
    .action(async (options: DemoOptions) => (await import('../demo/run-demo.js')).runDemo(options));
}
