import { writeFile } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_TIME_LIMIT_MS,
  exportLp,
  METHODS,
  parseProblem,
  SolverPool,
  type Method,
  type Progress,
} from '#solver';
import { readDocument } from '../read-document.js';
import { grouped, planTables } from './plan-tables.js';

const PROGRESS_EVERY_MS = 1_000;

interface SolveFlags {
  method: Method;
  timeLimit?: number;
  iterations?: number;
  seed: number;
  json?: boolean;
  quiet?: boolean;
  exportLp?: string;
}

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

function progressPrinter(): (progress: Progress) => void {
  let printedAt = -Infinity;
  return ({ elapsedMs, tardiness, bound }) => {
    if (elapsedMs - printedAt < PROGRESS_EVERY_MS) return;
    printedAt = elapsedMs;
    process.stderr.write(
      `${(elapsedMs / 1000).toFixed(1)} s: tardiness ${grouped(tardiness)}, bound ${grouped(bound)}\n`,
    );
  };
}

async function writeModel(path: string, model: string): Promise<void> {
  try {
    await writeFile(path, model);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write ${path}: ${code === 'ENOENT' ? 'its folder does not exist' : message}.`, {
      cause: error,
    });
  }
}

async function runSolve(path: string, flags: SolveFlags): Promise<void> {
  const problem = parseProblem(await readDocument(path));
  if (flags.exportLp !== undefined) await writeModel(flags.exportLp, exportLp(problem));
  const pool = new SolverPool(1);
  try {
    const { elapsedMs = 0, ...plan } = await pool.solve(problem, {
      method: flags.method,
      timeLimitMs: flags.timeLimit === undefined ? undefined : flags.timeLimit * 1000,
      iterations: flags.iterations,
      seed: flags.seed,
      onProgress: flags.quiet ? undefined : progressPrinter(),
    });
    if (plan.fallback)
      process.stderr.write(`${plan.fallback} This is the first feasible plan, without search.\n`);
    else if (!flags.quiet)
      process.stderr.write(`Solved by ${flags.method} in ${(elapsedMs / 1000).toFixed(2)} s.\n`);
    process.stdout.write(`${flags.json ? JSON.stringify(plan) : planTables(problem, plan)}\n`);
  } finally {
    await pool.close();
  }
}

export function solveCommand(): Command {
  return new Command('solve')
    .summary('plan an order book from a file')
    .description('Put each order of a problem file in a batch, for least tardiness and then least idle time.')
    .argument('<problem>', 'a JSON or YAML file, or - for standard input')
    .addOption(new Option('-m, --method <name>', 'how to plan').choices(METHODS).default('auto'))
    .option(
      '-t, --time-limit <seconds>',
      `stop after this long (default: ${DEFAULT_TIME_LIMIT_MS / 1000}, or none with --iterations)`,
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
    .action(runSolve);
}
