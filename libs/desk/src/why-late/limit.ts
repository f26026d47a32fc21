import type { AwaitedPart, LateOrder } from '#contracts';
import {
  flowOf,
  lotsOf,
  maxOf,
  type OrderProgress,
  type PlantState,
  project,
  type Projection,
} from '#production';
import type { Desk } from '../desk.js';
import { soonestFinishOf } from '../placed-lot.js';
import { draftWaitOf, partsHolding } from './material.js';

const UNLIMITED_MINUTES = 1e15;

const withoutLimit = (state: PlantState, orders: readonly OrderProgress[]): Projection =>
  project(state, () => UNLIMITED_MINUTES, orders);

/** Of at least these orders: those on the floor share their parts with all others there. */
export const unlimitedProjection = (
  { state, planning }: Desk,
  orders: readonly OrderProgress[],
): Projection => withoutLimit(state, state.stock.length > 0 ? planning.openOrders : orders);

/** How soon a lot could finish with unlimited capacity, and what would be to blame if that is late. */
type Limit = Pick<LateOrder, 'cause' | 'earliestFinish' | 'earliestStart' | 'leadPeriods' | 'awaitedParts'>;

function draftLimit(desk: Desk, progress: OrderProgress): Limit[] {
  const { order, due } = progress;
  const lots = desk.candidatesOf(order.id);
  if (lots.length === 0) return [];
  const [earliestFinish, pinned] = [soonestFinishOf(lots), desk.pinOf(order.id)];
  const { flow } = lots.findLast((lot) => lot.earliestStart + lot.flow - 1 === earliestFinish) ?? lots[0];
  const limit = { earliestStart: earliestFinish - flow + 1, leadPeriods: flow, earliestFinish };
  if (pinned !== undefined && pinned > due) return [{ ...limit, cause: 'pinned', earliestFinish: pinned }];
  const wait = draftWaitOf(desk, progress, Math.max(due, earliestFinish));
  if (wait)
    return [{ ...wait, cause: 'material', earliestStart: wait.earliestFinish - flow + 1, leadPeriods: flow }];
  return [{ ...limit, cause: desk.planning.firstPeriod + flow - 1 > due ? 'lead-time' : 'material' }];
}

/** The stays that an order's longest lot has left. */
const periodsLeft = (progress: OrderProgress): number =>
  maxOf(
    lotsOf(progress),
    ({ steps }) => flowOf(steps) - (steps.find(({ remaining }) => remaining > 0)?.offset ?? flowOf(steps)),
  );

/** The parts without which a released lot finishes later, even with unlimited capacity. */
function releasedWaitOf(
  desk: Desk,
  { progress, lot, finish }: Projection['runs'][number],
): AwaitedPart[] | undefined {
  const parts = partsHolding(
    desk,
    progress.order.id,
    (wait) => wait.state === 'released' && wait.lot === lot.lot,
  );
  if (parts.length === 0) return undefined;
  const supplied = withoutLimit({ ...desk.state, stock: [] }, [progress]).runs.find((run) => run.lot === lot);
  return (supplied?.finish ?? Infinity) < (finish ?? 0) ? parts : undefined;
}

export function limitOf(desk: Desk, unlimited: Projection, progress: OrderProgress): Limit {
  const released = unlimited.runs
    .filter((run) => run.progress === progress)
    .map((run): Limit => {
      const { lot, finish } = run;
      const leadPeriods = flowOf(lot.steps);
      const withBatch = lot.start + leadPeriods - 1;
      const cause = withBatch > progress.due ? 'released-late' : 'express';
      const limit = { earliestStart: lot.start, leadPeriods, earliestFinish: finish ?? withBatch };
      const awaitedParts = limit.earliestFinish > progress.due ? releasedWaitOf(desk, run) : undefined;
      return awaitedParts ? { ...limit, cause: 'material', awaitedParts } : { ...limit, cause };
    });
  const limits = [...draftLimit(desk, progress), ...released];
  const [start, finish] = [
    progress.released.at(-1)?.start ?? desk.planning.firstPeriod,
    progress.finish?.period,
  ];
  // With no work to plan, it is held, or its last units are drying.
  const earliestFinish = finish ?? desk.planning.firstPeriod - 1 + periodsLeft(progress);
  const rest: Limit = {
    cause: 'released-late',
    earliestStart: start,
    earliestFinish,
    leadPeriods: Math.max(1, earliestFinish - start + 1),
  };
  return limits.sort((a, b) => b.earliestFinish - a.earliestFinish).at(0) ?? rest;
}
