import { Command } from 'commander';
import { commandText } from '../language.js';
import { decimal, wholeNumber } from '../options.js';
import type { SimulateOptions } from './run-simulation.js';
import { list, numberList } from './values.js';

const text = commandText('simulateCommand');

const stageSets = (typed: string): string[][] =>
  list(typed).map((entry) => (entry === 'none' ? [] : entry.split('/').map((stage) => stage.trim())));

export function simulateCommand(): Command {
  return new Command('simulate')
    .summary(text.summary)
    .description(text.description)
    .argument('[plant]', text.plant)
    .option('--out <file>', text.out, 'study.html')
    .option('--periods <count>', text.periods, wholeNumber(5, 2_000))
    .option('--seeds <count>', text.seeds, wholeNumber(1, 30), 1)
    .option('--seed <number>', text.seed, wholeNumber(0), 1)
    .option('--load <share>', text.load, decimal, 0.9)
    .option('--methods <list>', text.methods, list, ['auto', 'edd', 'h1f'])
    .option('--policies <list>', text.policies, list, ['constant', 'workers', 'bank', 'both'])
    .option(
      '--period-lengths <list|none>',
      text.periodLengths,
      (typed) => (typed === 'none' ? [] : numberList(typed)),
      [0.5, 1, 2],
    )
    .option('--double <list>', text.double, stageSets)
    .option('--no-double', text.noDouble)
    .option('--iterations <count>', text.iterations, wholeNumber(1, 1e6))
    .option('--json', text.json)
    .action(async (file: string | undefined, options: SimulateOptions) =>
      (await import('./run-simulation.js')).runSimulation(file, options),
    );
}
