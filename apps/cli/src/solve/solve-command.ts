import { Command, InvalidArgumentError, Option } from 'commander';
import { PLANNING_METHODS } from '#contracts';
import type { SolveFlags } from './run-solve.js';

const HELP = `
Methods:
  auto        prices the cells, then anneals; the strongest, and reports a lower bound
  edd         earliest due date first
  h1a to h1g  the published iterated greedy variants, of which h1f is the best known
  h2f1, h3f1  h1f with polyvalent workers, and with an hours bank
  mip         the exact model on HiGHS

A problem file (JSON or YAML):
  { "stages": [{ "id": "cut", "capacity": 100 }, { "id": "stitch", "capacity": [100, 60, 100] }],
    "orders": [{ "id": "A", "due": 2, "minutes": { "cut": 70, "stitch": 50 } }] }

Examples:
  pbc solve book.json
  pbc solve book.json --time-limit 2 --json > plan.json
  pbc solve book.json --iterations 50000 --seed 7    the same plan on any machine`;

function seconds(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value) || value < 0) {
    throw new InvalidArgumentError('It must be a number of seconds, such as 10 or 0.5.');
  }
  return value;
}

function wholeNumber(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isSafeInteger(value) || value < 0) {
    throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  }
  return value;
}

export function solveCommand(): Command {
  return new Command('solve')
    .summary('plan an order book from a file')
    .description('Put each order of a problem file in a batch, for least tardiness and then least idle time.')
    .argument('<problem>', 'a JSON or YAML file, or - for standard input')
    .addOption(new Option('-m, --method <name>', 'how to plan').choices(PLANNING_METHODS).default('auto'))
    .option(
      '-t, --time-limit <seconds>',
      'stop after this long (default: 10, or none with --iterations)',
      seconds,
    )
    .option(
      '-i, --iterations <count>',
      'stop after this much work, so that a seed always gives the same plan',
      wholeNumber,
    )
    .option('-s, --seed <number>', 'seed of the random choices', wholeNumber, 1)
    .option('--json', 'print the plan as JSON instead of tables')
    .option('--export-lp <file>', 'also write the exact model of least tardiness, for other solvers')
    .option('-q, --quiet', 'print no progress on standard error')
    .addHelpText('after', HELP)
    .action(async (path: string, flags: SolveFlags) =>
      (await import('./run-solve.js')).runSolve(path, flags),
    );
}
