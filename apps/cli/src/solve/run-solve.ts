import { writeFile } from 'node:fs/promises';
import { inLanguage } from '#language';
import { exportLp, type Method, parseProblem, type Progress, SolverPool } from '#solver';
import { readDocument } from '../read-document.js';
import { grouped, planTables } from './plan-tables.js';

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

export async function runSolve(path: string, flags: SolveFlags): Promise<void> {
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
    process.stdout.write(`${flags.json ? JSON.stringify(inLanguage(plan)) : planTables(problem, plan)}\n`);
  } finally {
    await pool.close();
  }
}
