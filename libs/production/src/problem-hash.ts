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

/** Marks a problem whose plan a planner has seen and confirmed, so that the replan keeps it and does not search. */
export const asDecided = (problemHash: string): string => `decided ${problemHash}`;
