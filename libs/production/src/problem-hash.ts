import { createHash } from 'node:crypto';
import type { Problem } from '#solver';
import type { PlanningInput } from './planning/planning-input.js';

export const hashOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64');

/** The same while nothing that the solver looks at has changed. */
export function problemHashOf({ problem, state }: PlanningInput): string {
  const { orders, ...rest }: Problem = problem;
  return hashOf([state.plant.method, rest, orders.map(({ previous, previousRoute, ...order }) => order)]);
}

/** Stands for no problem, so whatever the next replan poses is searched. */
const UNSOLVED = '';

const asDecided = (problemHash: string): string => `decided ${problemHash}`;

/**
 * What a stored plan answers once a planner has confirmed a move on it.
 * @param isSettled false if the draft was only mended for earlier events, and is still owed its search
 */
export const problemHashAfterMove = (planning: PlanningInput, isSettled: boolean): string =>
  isSettled ? asDecided(problemHashOf(planning)) : UNSOLVED;

/** Whether the stored plan already answers this problem, by the solver's search or by a planner's move. */
export function answeredBy(planning: PlanningInput, storedHash: string): 'solver' | 'planner' | 'nobody' {
  const hash = problemHashOf(planning);
  if (storedHash === hash) return 'solver';
  return storedHash === asDecided(hash) ? 'planner' : 'nobody';
}
