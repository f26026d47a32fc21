import type { LateCause, LateOrder, WhyLate, WhyLateQuery } from '#contracts';
import {
  compareIds,
  flagsOf,
  flowOf,
  lotsOf,
  maxOf,
  periodsLateOf,
  progressOf,
  statusOf,
  type Period,
  project,
  type Projection,
  type OrderProgress,
  tidy,
} from '#production';
import type { Desk } from '../desk.js';
import { tardinessAt } from '../shifted-order.js';
import { explain } from './explain.js';
import { helpfulCells } from './helpful-cells.js';
import { Remedies } from './remedy.js';
import { extraMinutesOf, withExpressMinutes } from './shortages.js';

const UNLIMITED_MINUTES = 1e15;

/** How soon a lot could finish with unlimited capacity, and what would be to blame if that is late. */
type Limit = Pick<LateOrder, 'cause' | 'earliestFinish' | 'earliestStart' | 'leadPeriods'>;

function draftLimit(desk: Desk, { order, due }: OrderProgress): Limit[] {
  const candidate = desk.candidateOf(order.id);
  if (!candidate) return [];
  const { earliestStart, flow, pinned } = candidate;
  const limit = { earliestStart, leadPeriods: flow, earliestFinish: earliestStart + flow - 1 };
  if (pinned !== undefined && pinned > due) return [{ ...limit, cause: 'pinned', earliestFinish: pinned }];
  return [{ ...limit, cause: desk.planning.firstPeriod + flow - 1 > due ? 'lead-time' : 'material' }];
}

/** The stays that an order's longest lot has left. */
const periodsLeft = (progress: OrderProgress): number =>
  maxOf(
    lotsOf(progress),
    ({ steps }) => flowOf(steps) - (steps.find(({ remaining }) => remaining > 0)?.offset ?? flowOf(steps)),
  );

function limitOf(desk: Desk, unlimited: Projection, progress: OrderProgress): Limit {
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

function isBehind({ planning }: Desk, progress: OrderProgress): boolean {
  return planning.projection.runs.some(
    (run) => run.progress === progress && run.jobs.some(({ to }) => to < planning.state.timeline.open),
  );
}

function lateOrderOf(
  desk: Desk,
  remedies: Remedies,
  unlimited: Projection,
  progress: OrderProgress,
): LateOrder {
  const { order, terms, due } = progress;
  const { finishPeriod = null, flags = [] } = desk.schedule.outlooks.get(order.id) ?? {};
  const facts = {
    order: order.id,
    customer: terms.customer ?? null,
    due,
    finishPeriod,
    periodsLate: periodsLateOf(progress, finishPeriod, desk.state.timeline.open),
    tardiness: tidy(tardinessAt(progress, finishPeriod ?? desk.state.timeline.open)),
    ...limitOf(desk, unlimited, progress),
    shortages: [],
    extraMinutes: null,
    finishWithExtra: null,
    confirmed: true,
  };
  if (progress.phase === 'held') {
    const explanation = `It is on hold, and was due in period ${due}. It stays off the plan until it is resumed.`;
    return { ...facts, cause: 'held', explanation };
  }
  const dormant = flagsOf(desk.state, progress).find(({ kind }) => kind === 'dormant');
  if (dormant) return { ...facts, cause: 'dormant', explanation: dormant.message };
  if (finishPeriod === null) {
    const explanation = flags.map(({ message }) => message).join(' ');
    return { ...facts, cause: 'unplannable', explanation };
  }
  if (facts.earliestFinish > due) return { ...facts, explanation: explain(facts) };

  const remedy = remedies.for(progress);
  const shortages = remedy.shortages
    .map((shortage) => withExpressMinutes(desk.planning.projection, order.id, shortage))
    .sort((a, b) => b.extraMinutes - a.extraMinutes);
  const isExpress = isBehind(desk, progress) || shortages[0]?.expressMinutes >= shortages[0]?.extraMinutes;
  const cause: LateCause = shortages.length === 0 ? 'not-moved' : isExpress ? 'express' : 'capacity';
  const { finish: finishWithExtra, confirmed } = remedy;
  const late = {
    ...facts,
    cause,
    shortages,
    extraMinutes: extraMinutesOf(remedy),
    finishWithExtra,
    confirmed,
  };
  return { ...late, explanation: explain(late) };
}

/** What holds back each late order, and where one more hour helps most. */
export function whyLate(desk: Desk, { order, offset, limit }: WhyLateQuery): WhyLate {
  const { state, planning, schedule } = desk;
  const finishOf = (progress: OrderProgress): Period | null =>
    schedule.outlooks.get(progress.order.id)?.finishPeriod ?? null;
  const rankOf = (progress: OrderProgress): number =>
    finishOf(progress) === null ? Number.MAX_VALUE : tardinessAt(progress, finishOf(progress));
  const late = planning.openOrders
    .filter((progress) => (finishOf(progress) ?? Infinity) > progress.due)
    .filter((progress) => progress.order.id === (order ?? progress.order.id))
    .sort((a, b) => rankOf(b) - rankOf(a) || compareIds(a.order.id, b.order.id));

  const held = state.orders
    .filter((each) => statusOf(each).stop?.status === 'held' && each.id === (order ?? each.id))
    .map((each) => progressOf(state, each))
    .filter(({ phase, due }) => phase === 'held' && due < state.timeline.open)
    .sort((a, b) => a.due - b.due || compareIds(a.order.id, b.order.id));
  const listed = [...late, ...held];

  const remedies = new Remedies(desk);
  const unlimited = project(state, () => UNLIMITED_MINUTES, planning.openOrders);
  return {
    period: state.timeline.open,
    total: listed.length,
    tardiness: schedule.tardiness,
    orders: listed.slice(offset, offset + limit).map((each) => lateOrderOf(desk, remedies, unlimited, each)),
    cells: helpfulCells(desk, remedies, late),
  };
}
