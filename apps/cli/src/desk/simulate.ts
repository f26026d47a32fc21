import { Command } from 'commander';
import { decimal, wholeNumber } from '../options.js';
import type { SimulateOptions } from './run-simulation.js';
import { list } from './values.js';

const stageSets = (text: string): string[][] =>
  list(text).map((entry) => (entry === 'none' ? [] : entry.split('/').map((stage) => stage.trim())));

export function simulateCommand(): Command {
  return new Command('simulate')
    .summary('compare ways to run a plant over a simulated year')
    .description(
      "Rolls one seeded demand through a year on the planner's own rules, with no server. It compares methods, capacity policies, period lengths and double periods, and writes an HTML report.",
    )
    .argument('[plant]', 'a plant file, YAML or JSON; default: a shoe plant')
    .option('--out <file>', 'the report', 'study.html')
    .option(
      '--periods <count>',
      "how long orders arrive (default: a year of the plant's periods)",
      wholeNumber(5, 2_000),
    )
    .option('--seeds <count>', 'years to average over', wholeNumber(1, 30), 1)
    .option('--seed <number>', 'the first seed', wholeNumber(0), 1)
    .option('--load <share>', 'demand as a share of the minutes of the busiest stage or centre', decimal, 0.9)
    .option('--methods <list>', 'the first also runs the other comparisons', list, ['auto', 'edd', 'h1f'])
    .option('--policies <list>', 'the last also runs the other comparisons', list, [
      'constant',
      'workers',
      'bank',
      'both',
    ])
    .option(
      '--period-lengths <list|none>',
      "multiples of the plant's period",
      (text) => (text === 'none' ? [] : list(text).map(decimal)),
      [0.5, 1, 2],
    )
    .option(
      '--double <list>',
      "stages to try with a double period, such as none,cut,cut/stitch (default: none, and the plant's own or else its largest stage)",
      stageSets,
    )
    .option('--no-double', 'leave that comparison out')
    .option('--iterations <count>', "the solver's effort at each roll (default: 200)", wholeNumber(1, 1e6))
    .option('--json', 'print the figures as JSON')
    .action(async (file: string | undefined, options: SimulateOptions) =>
      (await import('./run-simulation.js')).runSimulation(file, options),
    );
}
