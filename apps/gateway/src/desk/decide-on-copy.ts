import type { Move } from '#contracts';
import { decideMove } from '#desk';
import { problemHashAfterMove } from '#production';
import type { Questions } from './messages.js';
import type { PlantCopy } from './plant-copy.js';

/** Runs on a desk thread. The hash tells the next replan whether to keep the move's plan or to search. */
export async function decideOnCopy(
  { desk, isSettled }: PlantCopy,
  move: Move,
): Promise<Questions['decideMove'][1]> {
  const { planning, ...decided } = await decideMove(desk, move);
  return { ...decided, problemHash: problemHashAfterMove(planning, isSettled) };
}
