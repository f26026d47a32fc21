import type { Obstacle } from '#contracts';
import {
  type Candidate,
  maxOf,
  type OrderProgress,
  type Period,
  type PlanningInput,
  tidy,
} from '#production';
import { Draft, DRAFT_REACH_PERIODS } from '#solver';
import type { Desk } from '../desk.js';
import { soonestFinishOf } from '../placed-lot.js';
import { mayBePinned } from '../scenario/changes.js';

/** The solver's horizon grows with the furthest pin. */
export const FURTHEST_PIN_PERIODS = 1_000;

/** What rules a pin out before any room is looked for. */
export function plainObstacle(desk: Desk, progress: OrderProgress, pinned: Period): Obstacle | undefined {
  const { firstPeriod } = desk.planning;
  const lots = desk.candidatesOf(progress.order.id);
  if (progress.phase === 'held') return { kind: 'held' };
  if (lots.length === 0 || !mayBePinned(progress)) return { kind: 'released' };
  if (lots.some(({ treatment }) => treatment === 'refuse')) return { kind: 'unplannable' };
  const latestFinish = firstPeriod + FURTHEST_PIN_PERIODS;
  if (pinned > latestFinish) return { kind: 'too-far', latestFinish };
  // A pin overrides `maxEarliness`, which the candidates' own earliest starts have in them.
  const earliestStart = Math.max(firstPeriod, progress.earliestStart);
  const earliestFinish = soonestFinishOf(lots.map(({ flow }) => ({ earliestStart, flow })));
  if (pinned >= earliestFinish) return undefined;
  return { kind: earliestStart > firstPeriod ? 'earliest-start' : 'lead-time', earliestFinish };
}

/**
 * Why a pin did not hold. Free orders make way for a pin, so only released work and other pins can be to blame.
 * @param lots the order's, as `planning` poses them with the pin
 */
export function roomObstacle(planning: PlanningInput, lots: readonly Candidate[], pinned: Period): Obstacle {
  const { problem, firstPeriod, state } = planning;
  const shift = firstPeriod - 1;
  const earliestFinish = soonestFinishOf(
    lots.map(({ flow, problemOrder }) => ({
      flow,
      earliestStart: (problemOrder.earliestStart ?? 1) + shift,
    })),
  );
  if (earliestFinish > pinned) return { kind: 'made-parts', earliestFinish };

  const own = new Set(lots.map(({ id }) => id));
  const pins = problem.orders.filter((lot) => lot.pinned !== undefined && !own.has(lot.id));
  // The draft tells what lacks only for finishes before an order's own, so the order is put well behind.
  const behind = maxOf(pins, (lot) => lot.pinned ?? 0, pinned - shift) + DRAFT_REACH_PERIODS;
  const parked = lots.map(({ problemOrder }, index) => ({
    ...problemOrder,
    pinned: undefined,
    previous: behind + index * lots[0].flow,
    previousRoute: undefined,
  }));
  const lacks = new Draft({ ...problem, orders: [...pins, ...parked] })
    .earlierFinishes(lots[0].progress.order.id)
    .find(({ finish }) => finish + shift === pinned);
  return {
    kind: 'no-room',
    cells: (lacks?.shortfalls ?? []).map(({ stage, centre, period, extraMinutes }) => ({
      stage,
      ...(centre !== undefined && { centre }),
      period: period + shift,
      extraMinutes: tidy(extraMinutes),
    })),
    parts: (lacks?.lacking ?? []).map(({ part, period }) => ({
      part,
      name: state.plant.parts?.find(({ id }) => id === part)?.name ?? null,
      period: period + shift,
    })),
  };
}
