import type { Setback } from '#contracts';
import {
  flowOf,
  type Lot,
  type OrderProgress,
  type Period,
  type StartedLot,
  statusOf,
  sumOf,
  tidy,
} from '#production';
import type { Desk } from '../desk.js';

/** The lot that an order waits for, with its start as it was released or as it could be. */
interface LastLot {
  lot: Lot;
  released: StartedLot | undefined;
  start: Period;
  /** Periods from that start to its finish, if nothing goes wrong. */
  flow: number;
  finish: Period;
}

function lastLotOf(desk: Desk, progress: OrderProgress): LastLot | undefined {
  const lots = desk.runsOf(progress).map(({ lot, finish }): LastLot => ({
    lot,
    released: lot,
    start: lot.start,
    flow: flowOf(lot.frozen.route),
    finish: finish ?? Infinity,
  }));
  for (const draft of desk.candidatesOf(progress.order.id)) {
    const finish = desk.lotFinishOf(draft) ?? Infinity;
    lots.push({ lot: draft.lot, released: undefined, start: draft.earliestStart, flow: draft.flow, finish });
  }
  return lots.sort((a, b) => b.finish - a.finish).at(0);
}

function scrapOf({ released, counts }: OrderProgress, { lot }: LastLot): Setback | undefined {
  const earlier = released.filter((each) => each.lot < lot.lot);
  const stages = new Set(
    earlier.flatMap(({ steps }) => steps.flatMap((step) => (step.scrap > 0 ? step.stage : []))),
  );
  const last = counts.reports.findLast(({ stage, scrap }) => scrap > 0 && stages.has(stage));
  // A later lot may also be for units that were added to the order, after scrap that spare units made good.
  const isShort = earlier.some(({ outcome, frozen }) => outcome < Math.min(frozen.quantity, frozen.ordered));
  // A lot that the order was planned in would be there without the scrap.
  if (!last || !isShort || lot.isPart) return undefined;
  const quantity = tidy(sumOf(earlier, ({ steps }) => sumOf(steps, ({ scrap }) => scrap)));
  return { cause: 'scrap', period: last.period, stage: stages.size === 1 ? last.stage : null, quantity };
}

function reworkOf({ returns, due }: OrderProgress, last: LastLot, open: Period): Setback | undefined {
  const { released, start, flow } = last;
  const own = returns.filter(({ period, lot }) => period >= start && (lot ?? last.lot.lot) === last.lot.lot);
  const latest = own.toSorted((a, b) => a.period - b.period).at(-1);
  const isDelayed = released?.steps.some(
    ({ rework, remaining, offset, span }) => rework > 0 || (remaining > 0 && start + offset + span <= open),
  );
  if (!latest || !isDelayed || start + flow - 1 > due) return undefined;
  const quantity = tidy(sumOf(own, (each) => each.quantity));
  return { cause: 'rework', period: latest.period, stage: latest.to, quantity };
}

/** Whether it was in time until it had to wait for `period`, and was not from then on. */
function isLostBy(period: Period, since: Period, { released, start, flow }: LastLot, due: Period): boolean {
  if (released && period > start) return start + flow - 1 <= due && start + flowOf(released.steps) - 1 > due;
  return since + flow - 1 <= due && period + flow - 1 > due;
}

function holdOf({ order, due }: OrderProgress, last: LastLot): Setback | undefined {
  const { restarts } = statusOf(order);
  const holds = order.life.statuses?.filter(({ status }) => status === 'held') ?? [];
  const period = restarts.findLast((restart, index) => {
    const began = holds.filter((hold) => hold.period < restart && hold.period >= (restarts[index - 1] ?? 0));
    // A draft lot waits for the next roll, both when it is held and when it is resumed.
    const goesOn = last.released && restart > last.start ? restart : restart + 1;
    return began.some((hold) => isLostBy(goesOn, hold.period + 1, last, due));
  });
  return period === undefined ? undefined : { cause: 'was-held', period, stage: null, quantity: null };
}

/** A draft lot's earliest start is a limit on the plan. This is one that has held up a lot that is now released. */
function materialOf({ earliestStart: period, due }: OrderProgress, last: LastLot): Setback | undefined {
  const hasWaited = last.released && period >= last.start && isLostBy(period, 1, last, due);
  return hasWaited ? { cause: 'material', period, stage: null, quantity: null } : undefined;
}

/** What has happened to a late order that it would otherwise not be waiting for. */
export function setbackOf(desk: Desk, progress: OrderProgress): Setback | null {
  const last = lastLotOf(desk, progress);
  if (!last) return null;
  const lostTime = [holdOf(progress, last), materialOf(progress, last)].filter((each) => each !== undefined);
  return (
    lostTime.sort((a, b) => b.period - a.period).at(0) ??
    scrapOf(progress, last) ??
    reworkOf(progress, last, desk.state.timeline.open) ??
    null
  );
}
