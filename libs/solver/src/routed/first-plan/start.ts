import type { Phrase } from '#language';
import { allocate } from '../../core/allocate.js';
import { ROOMY_ORDERS } from '../../core/bounds.js';
import { allOrders, isFree, NONE, OUT } from '../../core/instance.js';
import { openingDebtReasons } from '../../core/reasons.js';
import { horizonLimits, ranOutOfPeriods, refuseBrokenPins } from '../../core/start.js';
import { capacityAt } from '../../lookup.js';
import { LIMITS, type Problem } from '../../model.js';
import { ProblemError } from '../../problem-error.js';
import { searchExactly } from '../exact/search.js';
import {
  bookOf,
  findFirstPeriods,
  instanceOf,
  longestStay,
  type Book,
  type RoutedInstance,
} from '../model/instance.js';
import { RoutedSchedule } from '../model/schedule.js';
import { displaced, spareTheBank } from '../tidy.js';
import { breakPin, seatAll, seatPins } from './pins.js';
import { dropStrandedLots, earnCredit, evictDebtors, seatEarlierLots } from './seat.js';
import { instanceWith } from '../model/shape.js';

/** Oversized orders for which others are moved to earn bank credit. */
const RESCUES = { most: 8, trials: 10_000 };
/** Absences, receipts and changes of capacity further ahead lengthen the horizon only if an order is left out. */
const NEAR_PERIODS = 400;
const EXACT = { orders: 8, work: 1_000_000 };

/** The first feasible plan, which every method must beat. */
export interface RoutedStart {
  instance: RoutedInstance;
  schedule: RoutedSchedule;
  /** All orders by due date, the lots of one together and in their sequence. */
  sequence: number[];
  brokenPins: Map<number, Phrase>;
}

/** The last period in which the plant or an order's terms single one period out. */
function settledAfter({ problem, release }: Book, irregular: number): number {
  const bankRun = Math.min(64, problem.hoursBank?.firstSettlement ?? problem.hoursBank?.settleEvery ?? 0);
  let settled = irregular;
  problem.orders.forEach(({ pinned = 0, previous = 0 }, order) => {
    for (const period of [pinned, previous, release[order]])
      if (period <= LIMITS.periods) settled = Math.max(settled, period);
  });
  return settled + bankRun;
}

/** A horizon with room for each order in periods of its own, which so holds an optimum. */
export function roomyHorizon(book: Book): number {
  const stays = allOrders(book).reduce((sum, order) => sum + longestStay(book, order), 0);
  return settledAfter(book, book.irregularUntil) + stays + 1;
}

function guessHorizon(book: Book): number {
  const { resources, firstVisit, firstTask, choices, taskMinutes, setup, mostSpan } = book;
  const usual = resources.map((resource) => capacityAt(resource, Infinity));
  const periodsOfWork = resources.map(() => 0);
  let longest = 1;
  for (let order = 0; order < book.orderCount; order++) {
    longest = Math.max(longest, longestStay(book, order));
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
        let capacity = 0;
        for (const at of choices[task]) capacity += usual[at];
        const periods =
          capacity > 0 ? Math.min(mostSpan[visit], (taskMinutes[task] + setup[task]) / capacity) : 0;
        for (const at of choices[task]) periodsOfWork[at] += periods;
      }
    }
  }
  const guess =
    settledAfter(book, Math.min(book.irregularUntil, NEAR_PERIODS)) +
    Math.ceil(1.3 * Math.max(...periodsOfWork)) +
    longest +
    1;
  return book.orderCount <= ROOMY_ORDERS ? Math.min(roomyHorizon(book), guess + NEAR_PERIODS) : guess;
}

export function byDueDate(book: Book): number[] {
  const { due, size, firstLot } = book;
  return allOrders(book).sort(
    (a, b) => due[a] - due[b] || size[firstLot[b]] - size[firstLot[a]] || firstLot[a] - firstLot[b] || a - b,
  );
}

/** Plans oversized orders that only fit when others leave their earliest periods to earn bank credit. */
function rescueOversized(schedule: RoutedSchedule, sequence: number[]): void {
  const { instance } = schedule;
  const left = sequence.filter((order) => schedule.period[order] === OUT && isFree(instance, order));
  for (const order of left.slice(0, RESCUES.most)) {
    const trial = schedule.clone();
    trial.keepsBank = false;
    if (trial.period[order] === OUT) trial.place(order, trial.earliestFit(order));
    const movable = sequence.filter(
      (other) => other !== order && instance.previous[other] !== trial.period[other],
    );
    if (trial.period[order] !== OUT && earnCredit(trial, movable.reverse(), RESCUES.trials))
      schedule.copyFrom(trial);
  }
}

/** Evicts free orders, then has them earn credit, and last gives up pins. An opening debt may remain. */
function settleBank(schedule: RoutedSchedule, sequence: number[], brokenPins: Map<number, Phrase>): void {
  const { pinned, size } = schedule.instance;
  const free = sequence.filter((order) => pinned[order] === NONE);
  evictDebtors(schedule, free);
  if (schedule.debt() === 0) return;
  const earning = schedule.clone();
  if (
    earnCredit(
      earning,
      free.toSorted((a, b) => size[a] - size[b]),
    )
  ) {
    schedule.copyFrom(earning);
    return;
  }
  const pins = sequence.filter((order) => pinned[order] !== NONE);
  evictDebtors(schedule, [...pins, ...free]);
  if (schedule.debt() > 0) schedule.copyFrom(earning);
  for (const order of pins)
    if (schedule.period[order] !== pinned[order]) breakPin(schedule, order, brokenPins);
}

function firstSchedule(
  instance: RoutedInstance,
  sequence: number[],
  brokenPins: Map<number, Phrase>,
): RoutedSchedule {
  const { pinned, previous } = instance;
  const schedule = seatPins(instance, sequence, brokenPins);
  seatAll(
    schedule,
    sequence.filter((order) => pinned[order] === NONE),
    previous,
  );
  schedule.keepsBank = true;
  seatEarlierLots(schedule, sequence);
  if (schedule.debt() > 0) settleBank(schedule, sequence, brokenPins);
  seatEarlierLots(schedule, sequence);
  allocate(
    schedule,
    sequence.filter((order) => previous[order] !== OUT),
  );
  if (instance.hasBank && instance.overflow === 0) rescueOversized(schedule, sequence);
  dropStrandedLots(schedule);
  // Lots that made way took with them the credit of their cells.
  for (let before = Infinity; schedule.debt() > 0 && schedule.debt() < before; dropStrandedLots(schedule)) {
    before = schedule.debt();
    settleBank(schedule, sequence, brokenPins);
  }
  for (const order of sequence)
    if (pinned[order] !== NONE && schedule.period[order] !== pinned[order])
      breakPin(schedule, order, brokenPins);
  if (schedule.debt() === 0) spareTheBank(schedule, displaced(schedule, sequence));
  return schedule;
}

function startOn(book: Book, horizon: number, overflow: number): RoutedStart {
  const instance = instanceOf(book, horizon, overflow);
  findFirstPeriods(instance, allOrders(book));
  const pins = instance.pinned.slice();
  const sequence = byDueDate(book);
  const brokenPins = new Map<number, Phrase>();
  const schedule = firstSchedule(instance, sequence, brokenPins);
  if ((brokenPins.size > 0 || schedule.debt() > 0) && book.orderCount <= EXACT.orders) {
    for (const pinned of schedule.debt() > 0 && brokenPins.size > 0
      ? [instance.pinned.slice(), pins]
      : [pins]) {
      searchExactly(instanceWith(instance, { pinned }), sequence, {
        work: EXACT.work,
        onFound: (decisions) => {
          schedule.adopt(decisions);
          instance.pinned.set(pinned);
          if (pinned === pins) brokenPins.clear();
        },
      });
    }
  }
  refuseBrokenPins(book.problem, brokenPins);
  if (schedule.debt() > 0) throw new ProblemError(openingDebtReasons(schedule.balance, book.resources));
  return { instance, schedule, sequence, brokenPins };
}

/** Holds the pins, keeps every previous period and route that is feasible, and allocates the rest by due date. */
export function buildRoutedStart(problem: Problem): RoutedStart {
  const book = bookOf(problem);
  const { overflow, longest } = horizonLimits(problem, book.resources.length);
  if (overflow > 0) return startOn(book, overflow - 1, overflow);
  const stayOf = (order: number): number => longestStay(book, order);
  for (let horizon = guessHorizon(book); ;) {
    const start = startOn(book, Math.min(horizon, longest), 0);
    const leftOut = start.sequence.filter((order) => start.schedule.period[order] === OUT);
    const pastIrregular = leftOut.reduce(
      (last, order) => Math.max(last, book.irregularUntil + stayOf(order)),
      0,
    );
    if (horizon >= longest || (pastIrregular <= horizon && !ranOutOfPeriods(start.schedule, stayOf)))
      return start;
    horizon = Math.max(2 * horizon, pastIrregular);
  }
}
