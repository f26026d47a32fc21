import { EPSILON } from '../../core/grid.js';
import { isFree, NONE, OUT } from '../../core/instance.js';
import { isStranded, lotBurdenAt } from '../model/lots.js';
import type { RoutedSchedule } from '../model/schedule.js';

const MOST_TRIALS = 100_000;

/** The lots after one that is OUT follow it. */
export function dropStrandedLots(schedule: RoutedSchedule): void {
  for (let order = 0; order < schedule.period.length; order++)
    if (isStranded(schedule, order)) schedule.remove(order);
}

/** A lot that is OUT goes before the planned lots that follow it, or else those make way. */
export function seatEarlierLots(schedule: RoutedSchedule, sequence: number[]): void {
  const { instance, period } = schedule;
  const { lotAfter, pinned } = instance;
  for (const order of sequence) {
    if (period[order] !== OUT || lotAfter[order] === NONE || !isFree(instance, order)) continue;
    const later = [];
    for (let lot = lotAfter[order]; lot !== NONE; lot = lotAfter[lot])
      if (period[lot] !== OUT) later.push(lot);
    for (const next of later) {
      schedule.place(order, schedule.earliestFit(order));
      if (period[order] !== OUT || pinned[next] !== NONE) break;
      schedule.remove(next);
    }
  }
}

/** Whether the order has minutes in a cell that draws on an overdrawn account. */
function overdraws(schedule: RoutedSchedule, order: number, anyCell: boolean): boolean {
  const { account, credit } = schedule.instance;
  return schedule
    .cellsOf(order)
    .some(
      (cell) => schedule.load[cell] > credit[cell] && (anyCell || schedule.balance[account[cell]] < -EPSILON),
    );
}

/** Takes orders out, the last of the sequence first, until the bank holds. Those that then fit again come back. */
export function evictDebtors(schedule: RoutedSchedule, sequence: number[]): void {
  const evicted = [];
  // Through the pool, an order at one stage can be what keeps a worker from another stage's account.
  for (const anyCell of schedule.instance.workerMinutes > 0 ? [false, true] : [false]) {
    for (let before = -1; evicted.length > before;) {
      before = evicted.length;
      for (const order of sequence.toReversed()) {
        if (schedule.period[order] === OUT || !overdraws(schedule, order, anyCell)) continue;
        if (schedule.debt() === 0) break;
        evicted.push(schedule.lift(order));
      }
    }
  }
  if (schedule.debt() > 0) return;
  for (const { order, finish } of evicted.reverse()) schedule.tryPlace(order, finish);
}

/** Sends the order's tasks to centres that are in debt, where it may choose one. */
function preferDebtors(schedule: RoutedSchedule, order: number, finish: number): void {
  const { firstVisit, firstTask, choices, account, stageCount } = schedule.instance;
  let from = finish - schedule.stayOf(order) + 1;
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; from += schedule.span[visit++]) {
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const isInDebt = (at: number): boolean => schedule.balance[account[from * stageCount + at]] < -EPSILON;
      schedule.centre[task] = choices[task].find(isInDebt) ?? schedule.centre[task];
    }
  }
}

/**
 * Clears a debt that taking orders out cannot: an opening debt, or one that pins or an oversized order run up.
 * Free orders move to where they earn the most credit for the least cost. Says whether the bank then holds.
 */
export function earnCredit(schedule: RoutedSchedule, sequence: number[], mostTrials = MOST_TRIALS): boolean {
  const { instance } = schedule;
  let trials = 0;
  schedule.keepsBank = false;
  for (let moved = true; moved;) {
    moved = false;
    for (const order of sequence.filter((each) => isFree(instance, each))) {
      const debt = schedule.debt();
      if (debt === 0 || trials > mostTrials) break;
      let best = { placement: schedule.lift(order), debt, cost: -Infinity };
      const consider = (finish: number): void => {
        if (!schedule.tryPlace(order, finish)) return;
        const trial = {
          debt: schedule.debt(),
          cost: lotBurdenAt(schedule, order, finish),
          placement: schedule.lift(order),
        };
        if (trial.debt < best.debt - 1e-6 || (trial.debt <= best.debt && trial.cost < best.cost))
          best = trial;
      };
      for (let finish = instance.first[order]; finish <= instance.horizon; finish++, trials++) {
        if (!schedule.fits(order, finish)) continue;
        consider(finish);
        preferDebtors(schedule, order, finish);
        consider(finish);
      }
      schedule.putBack(best.placement);
      moved ||= best.debt < debt;
    }
  }
  schedule.keepsBank = true;
  return schedule.debt() === 0;
}
