import { writeFile } from 'node:fs/promises';
import { inLanguage } from '#language';
import { exportLp, type Method, parseProblem, type Progress, SolverPool } from '#solver';
import { commandText, language } from '../language.js';
import { readDocument } from '../read-document.js';
import { grouped, planTables } from './plan-tables.js';

const text = commandText('solveCommand');
const files = commandText('inputFile');

const PROGRESS_EVERY_MS = 1_000;

export interface SolveFlags {
  method: Method;
  timeLimit?: number;
  iterations?: number;
  seed: number;
  json?: boolean;
  quiet?: boolean;
  exportLp?: string;
}

const secondsOf = (milliseconds: number, digits: number): string =>
  (milliseconds / 1000).toLocaleString(language(), {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    useGrouping: false,
  });

function progressPrinter(): (progress: Progress) => void {
  let printedAt = -Infinity;
  return ({ elapsedMs, tardiness, bound }) => {
    if (elapsedMs - printedAt < PROGRESS_EVERY_MS) return;
    printedAt = elapsedMs;
    process.stderr.write(
      `${text.progress({ seconds: secondsOf(elapsedMs, 1), tardiness: grouped(tardiness), bound: grouped(bound) })}\n`,
    );
  };
}

async function writeModel(path: string, model: string): Promise<void> {
  try {
    await writeFile(path, model);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(files.cannotWrite({ file: path, cause: code === 'ENOENT' ? files.noFolder : message }), {
      cause: error,
    });
  }
}

export async function runSolve(path: string, flags: SolveFlags): Promise<void> {
  const problem = parseProblem(await readDocument(path));
  if (flags.exportLp !== undefined) await writeModel(flags.exportLp, exportLp(problem));
  const pool = new SolverPool(1);
  try {
    const { elapsedMs = 0, ...solved } = await pool.solve(problem, {
      method: flags.method,
      timeLimitMs: flags.timeLimit === undefined ? undefined : flags.timeLimit * 1000,
      iterations: flags.iterations,
      seed: flags.seed,
      onProgress: flags.quiet ? undefined : progressPrinter(),
    });
    const plan = inLanguage(solved, language());
    if (plan.fallback) process.stderr.write(`${text.fallback({ cause: plan.fallback })}\n`);
    else if (!flags.quiet)
      process.stderr.write(`${text.solved({ method: flags.method, seconds: secondsOf(elapsedMs, 2) })}\n`);
    process.stdout.write(`${flags.json ? JSON.stringify(plan) : planTables(problem, plan)}\n`);
  } finally {
    await pool.close();
  }
}
