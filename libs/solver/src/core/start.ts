import { joined, type Phrase, phrases } from '#language';
import { capacityAt } from '../lookup.js';
import { LIMITS, type Problem } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { allocate, byDueDate, onlyPins, seat } from './allocate.js';
import { ROOMY_ORDERS } from './bounds.js';
import { earnCredit } from './earn-credit.js';
import {
  buildInstance,
  flattenOrders,
  isFree,
  lastIrregularPeriod,
  mustBePlanned,
  NONE,
  OUT,
  stayLength,
  type Instance,
  type Orders,
} from './instance.js';
import { displaced, spareTheBank } from './overtime.js';
import type { Placing } from './placing.js';
import { brokenPinReason, openingDebtReasons } from './reasons.js';
import { Schedule } from './schedule.js';

const text = phrases('solverProblem');
const subjects = phrases('solverSubject');

/** Oversized orders for which others are moved to earn bank credit. */
const MOST_RESCUES = 8;

/** The first feasible plan, which every method must beat. */
export interface Start {
  instance: Instance;
  schedule: Schedule;
  /** All orders by due date. */
  sequence: number[];
  brokenPins: Map<number, Phrase>;
}

function guessHorizon(problem: Problem, orders: Orders): number {
  const { stages } = problem;
  const usual = stages.map((stage) => capacityAt(stage, Infinity));
  const periodsOfWork = stages.map(() => 0);
  let longest = 1;
  let settled = lastIrregularPeriod(problem);
  problem.orders.forEach(({ pinned = 0, previous = 0 }, order) => {
    longest = Math.max(longest, stayLength(orders, order));
    for (const period of [pinned, previous, orders.release[order]]) {
      if (period <= LIMITS.periods) settled = Math.max(settled, period);
    }
    for (let step = orders.stay[order]; step < orders.stay[order + 1]; step++) {
      const stage = ((orders.offset[step] % stages.length) + stages.length) % stages.length;
      if (usual[stage] > 0) periodsOfWork[stage] += Math.min(1, orders.minutes[step] / usual[stage]);
    }
  });
  const bankRun = Math.min(64, problem.hoursBank?.firstSettlement ?? problem.hoursBank?.settleEvery ?? 0);
  const needed =
    orders.orderCount <= ROOMY_ORDERS
      ? orders.stay[orders.orderCount]
      : Math.ceil(1.3 * Math.max(...periodsOfWork));
  return settled + bankRun + needed + longest + 1;
}

/** Frees every pinned order that has no room beside the pins before it. */
function breakPinsWithoutRoom(instance: Instance, pins: number[], brokenPins: Map<number, Phrase>): void {
  const schedule = new Schedule({ ...instance, hasBank: false });
  for (const order of pins) {
    const period = instance.pinned[order];
    if (period === OUT) continue;
    if (period >= instance.release[order] && schedule.hasRoom(order, period)) schedule.place(order, period);
    else {
      brokenPins.set(order, brokenPinReason(schedule, order));
      instance.pinned[order] = NONE;
    }
  }
}

/** Plans oversized orders that only fit when others leave their earliest periods to earn bank credit. */
function rescueOversized(schedule: Schedule, sequence: number[]): void {
  const { instance } = schedule;
  const left = sequence.filter((order) => schedule.period[order] === OUT && isFree(instance, order));
  for (const order of left.slice(0, MOST_RESCUES)) {
    let period = instance.first[order];
    while (period <= instance.horizon && !schedule.hasRoom(order, period)) period++;
    if (period > instance.horizon || schedule.period[order] !== OUT) continue;
    const trial = schedule.clone();
    trial.place(order, period);
    const movable = sequence.filter(
      (other) => other !== order && instance.previous[other] !== trial.period[other],
    );
    if (earnCredit(trial, movable.reverse(), 20_000)) schedule.copyFrom(trial);
  }
}

function firstSchedule(instance: Instance, sequence: number[], brokenPins: Map<number, Phrase>): Schedule {
  const { pinned, previous } = instance;
  const pins = sequence.filter((order) => pinned[order] !== NONE);
  // A pin that the last plan kept has the older claim.
  pins.sort((a, b) => Number(previous[b] === pinned[b]) - Number(previous[a] === pinned[a]));
  if (pins.length > 0) breakPinsWithoutRoom(instance, pins, brokenPins);
  const held = pins.filter((order) => pinned[order] !== NONE);
  const free = sequence.filter((order) => pinned[order] === NONE);
  const wanted = previous.map((period, order) => (pinned[order] === NONE ? period : pinned[order]));

  let schedule = seat(instance, wanted, [...held, ...free]);
  const lostPins = (): number[] => held.filter((order) => schedule.period[order] !== pinned[order]);
  if (lostPins().length > 0 || schedule.debt() > 0) {
    const earning = onlyPins(instance);
    const smallestFirst = free.toSorted((a, b) => instance.size[a] - instance.size[b]);
    if (earnCredit(earning, smallestFirst)) {
      for (const order of free) {
        const period = previous[order];
        if (period >= instance.first[order] && earning.period[order] === OUT && earning.fits(order, period))
          earning.place(order, period);
      }
      schedule = earning;
    } else if (schedule.debt() > 0)
      throw new ProblemError(openingDebtReasons(earning.balance, instance.problem.stages));
    for (const order of lostPins()) {
      brokenPins.set(order, brokenPinReason(new Schedule(instance), order));
      pinned[order] = NONE;
    }
  }
  allocate(
    schedule,
    sequence.filter((order) => previous[order] !== OUT),
  );
  if (instance.hasBank && instance.overflow === 0) rescueOversized(schedule, sequence);
  spareTheBank(schedule, displaced(schedule, sequence));
  return schedule;
}

/** Whether orders were left out while the end of the horizon was in use, so that a longer one may hold them. */
export function ranOutOfPeriods(
  { instance, period }: Placing,
  stayOf = (order: number): number => stayLength(instance, order),
): boolean {
  let latest = 0;
  let longestLeftOut = 0;
  for (let order = 0; order < instance.orderCount; order++) {
    latest = Math.max(latest, period[order]);
    if (period[order] !== OUT || !mustBePlanned(instance, order)) continue;
    longestLeftOut = Math.max(longestLeftOut, stayOf(order));
  }
  return longestLeftOut > 0 && latest + longestLeftOut > instance.horizon;
}

/** The overflow period, or 0 on an open horizon, and the longest horizon that a grid of so many columns may have. */
export function horizonLimits(
  { cycles, stages }: Problem,
  columns: number,
): { overflow: number; longest: number } {
  const overflow = cycles === undefined ? 0 : stages.reduce((sum, { span = 1 }) => sum + span, cycles);
  const longest = Math.min(2 * LIMITS.periods, Math.floor(LIMITS.cells / columns));
  if (overflow > longest) {
    const kind = columns === stages.length ? 'stages' : 'places';
    throw new ProblemError(text.tooManyCycles({ cycles: cycles ?? 0, count: columns, kind, limit: longest }));
  }
  return { overflow, longest };
}

/** Only a live plant plans on without a pin. */
export function refuseBrokenPins({ goal, orders }: Problem, brokenPins: Map<number, Phrase>): void {
  if (brokenPins.size === 0 || goal) return;
  throw new ProblemError(
    [...brokenPins].map(([order, reason]) =>
      joined([joined([subjects.order, JSON.stringify(orders[order].id)]), reason], ': ', reason),
    ),
  );
}

/** Holds the pins, keeps every previous period that is feasible, and allocates the rest by due date. */
export function buildStart(problem: Problem): Start {
  const orders = flattenOrders(problem);
  const { overflow, longest } = horizonLimits(problem, problem.stages.length);
  for (let horizon = overflow > 0 ? overflow - 1 : guessHorizon(problem, orders); ; horizon *= 2) {
    const instance = buildInstance(problem, orders, Math.min(horizon, longest), overflow);
    const sequence = byDueDate(instance);
    const brokenPins = new Map<number, Phrase>();
    const schedule = firstSchedule(instance, sequence, brokenPins);
    refuseBrokenPins(problem, brokenPins);
    if (horizon >= longest || !ranOutOfPeriods(schedule)) return { instance, schedule, sequence, brokenPins };
  }
}

/** Moves orders whose previous period draws on the bank for no gain. Their new periods count as their previous ones. */
export function releaseFromBank({ instance, schedule, sequence }: Start, cutOff: number): void {
  const kept = sequence.filter((order) => schedule.period[order] === instance.previous[order]);
  spareTheBank(schedule, sequence, cutOff);
  for (const order of kept) instance.previous[order] = schedule.period[order];
}
