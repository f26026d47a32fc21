import { Command, InvalidArgumentError, Option } from 'commander';
import { PLANNING_METHODS } from '#contracts';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { numberIn } from '../options.js';
import type { SolveFlags } from './run-solve.js';

const text = commandText('solveCommand');
const typedValue = commandText('typedValue');

const helpText = (): string => `
${text.methods}

${text.problemFile}
  { "stages": [{ "id": "cut", "capacity": 100 }, { "id": "stitch", "capacity": [100, 60, 100] }],
    "orders": [{ "id": "A", "due": 2, "minutes": { "cut": 70, "stitch": 50 } }] }
${examples('pbc solve book.json', 'pbc solve book.json --time-limit 2 --json > plan.json', `pbc solve book.json --iterations 50000 --seed 7    ${text.samePlan}`)}`;

/** This command also takes what JavaScript does, such as 1e6. */
const anyNumber = (typed: string): number => numberIn(typed) ?? (typed.trim() === '' ? NaN : Number(typed));

function seconds(typed: string): number {
  const value = anyNumber(typed);
  if (!Number.isFinite(value) || value < 0) throw new InvalidArgumentError(typedValue.timeLimit);
  return value;
}

function wholeNumber(typed: string): number {
  const value = anyNumber(typed);
  if (!Number.isSafeInteger(value) || value < 0) throw new InvalidArgumentError(typedValue.natural);
  return value;
}

export function solveCommand(): Command {
  return new Command('solve')
    .summary(text.summary)
    .description(text.description)
    .argument('<problem>', text.problem)
    .addOption(new Option('-m, --method <name>', text.method).choices(PLANNING_METHODS).default('auto'))
    .option('-t, --time-limit <seconds>', text.timeLimit, seconds)
    .option('-i, --iterations <count>', text.iterations, wholeNumber)
    .option('-s, --seed <number>', text.seed, wholeNumber, 1)
    .option('--json', text.json)
    .option('--export-lp <file>', text.exportLp)
    .option('-q, --quiet', text.quiet)
    .addHelpText('after', helpText)
    .action(async (path: string, flags: SolveFlags) =>
      (await import('./run-solve.js')).runSolve(path, flags),
    );
}
