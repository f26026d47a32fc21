import { type Candidate, flowOf, type Lot, type Period, type PlantContext, withRoute } from '#production';
import type { Route } from '#solver';

/** A draft lot where a plan has it, or would. */
export interface PlacedLot {
  candidate: Candidate;
  /** With the plan's centres and stays. */
  steps: Lot['steps'];
  start: Period;
  finish: Period;
}

export function placedLot(
  context: PlantContext,
  candidate: Candidate,
  finish: Period,
  route?: Route,
): PlacedLot {
  const { steps } = withRoute(context, candidate.lot, route);
  return { candidate, steps, finish, start: finish - Math.max(1, flowOf(steps)) + 1 };
}

/** The period in which its stay at a stage begins. */
export const entryOf = ({ steps, start }: PlacedLot, stage: string): Period =>
  start + (steps.find((step) => step.stage === stage)?.offset ?? 0);

/** How soon the lots of an order could all finish, with unlimited capacity and parts. They start in sequence. */
export function soonestFinishOf(lots: readonly Pick<Candidate, 'earliestStart' | 'flow'>[]): Period {
  let [start, finish] = [-Infinity, -Infinity];
  for (const { earliestStart, flow } of lots) {
    start = Math.max(start, earliestStart);
    finish = Math.max(finish, start + flow - 1);
  }
  return finish;
}
