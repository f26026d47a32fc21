import { parentPort } from 'node:worker_threads';
import { phrases } from '#language';
import type { Progress } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { solve, timeLimitOf } from '../solve.js';
import { verifyPlan } from '../verify-plan.js';
import type { SolveReply, SolveRequest } from './messages.js';

const text = phrases('solverFailure');

const PROGRESS_EVERY_MS = 100;
/** Kept back from the time limit to verify the plan and send it. */
const HANDOVER_MS_PER_ORDER = 0.004;

const send = (reply: SolveReply): void => parentPort?.postMessage(reply);

async function answer({ problem, options, sentAt }: SolveRequest): Promise<SolveReply> {
  let reportedAt = -Infinity;
  const onProgress = (progress: Progress): void => {
    if (progress.elapsedMs - reportedAt < PROGRESS_EVERY_MS) return;
    reportedAt = progress.elapsedMs;
    send({ kind: 'progress', progress });
  };
  const limitMs = timeLimitOf(options);
  const overheadMs = Math.max(0, Date.now() - sentAt) + problem.orders.length * HANDOVER_MS_PER_ORDER;
  // A slow start of the thread must not leave the search with nothing.
  const timeLimitMs = Math.max(limitMs / 2, limitMs - overheadMs);
  try {
    const plan = await solve(problem, { ...options, timeLimitMs, onProgress });
    const { faults } = verifyPlan(problem, plan);
    if (faults.length === 0) return { kind: 'plan', plan };
    return { kind: 'failed', message: text.failedCheck({ faults: faults.slice(0, 3).join('; ') }) };
  } catch (error) {
    if (error instanceof ProblemError) return { kind: 'refused', faults: error.faultPhrases };
    return { kind: 'failed', message: error instanceof Error ? error.message : String(error) };
  }
}

parentPort?.on('message', (request: SolveRequest) => void answer(request).then(send));
