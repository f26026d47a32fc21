import type { LateOrder } from '#contracts';
import { flowOf, lotsOf, maxOf, type OrderProgress, project, type Projection } from '#production';
import type { Desk } from '../desk.js';
import { soonestFinishOf } from '../placed-lot.js';
import { draftWaitOf } from './material.js';

const UNLIMITED_MINUTES = 1e15;

export const unlimitedProjection = ({ state }: Desk, orders: readonly OrderProgress[]): Projection =>
  project(state, () => UNLIMITED_MINUTES, orders);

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

export function limitOf(desk: Desk, unlimited: Projection, progress: OrderProgress): Limit {
  const released = unlimited.runs
    .filter((run) => run.progress === progress)
    .map(({ lot, finish }): Limit => {
      const leadPeriods = flowOf(lot.steps);
      const withBatch = lot.start + leadPeriods - 1;
      const cause = withBatch > progress.due ? 'released-late' : 'express';
      return { cause, earliestStart: lot.start, leadPeriods, earliestFinish: finish ?? withBatch };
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
