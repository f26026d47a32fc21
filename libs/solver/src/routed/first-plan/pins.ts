import type { Phrase } from '#language';
import { NONE, OUT } from '../../core/instance.js';
import { searchExactly } from '../exact/search.js';
import { withoutBank, type RoutedInstance } from '../model/instance.js';
import { RoutedSchedule } from '../model/schedule.js';
import { brokenPinReason } from '../reasons.js';
import { seatIn, seatOnPreviousRoute } from '../tidy.js';

/** Times that the pins are seated again, with those that failed in front. */
const MOST_RETRIES = 4;
const EXACT = { pins: 30, work: 300_000 };

function allowingDebt(instance: RoutedInstance): RoutedSchedule {
  const schedule = new RoutedSchedule(instance);
  schedule.keepsBank = false;
  return schedule;
}

/** Those on their previous route come first, so that no other takes a centre from them for no need. */
export function seatAll(schedule: RoutedSchedule, orders: number[], wanted: Int32Array): number[] {
  const isSeatable = (order: number): boolean => schedule.period[order] === OUT && wanted[order] > OUT;
  for (const seat of [seatOnPreviousRoute, seatIn])
    for (const order of orders) if (isSeatable(order)) seat(schedule, order, wanted[order]);
  return orders.filter((order) => schedule.period[order] !== wanted[order]);
}

/** Seats pins in the room that the previous plan leaves, if they all fit there. */
function besidePreviousPlan(
  instance: RoutedInstance,
  pins: number[],
  free: number[],
): RoutedSchedule | undefined {
  const { pinned, previous } = instance;
  const schedule = allowingDebt(instance);
  for (const order of pins) if (pinned[order] > OUT) seatOnPreviousRoute(schedule, order, pinned[order]);
  for (const order of free) if (previous[order] > OUT) seatOnPreviousRoute(schedule, order, previous[order]);
  return seatAll(schedule, pins, pinned).length === 0 ? schedule : undefined;
}

/** Routes for as many pins as can have one. The earlier in the list have the older claim. */
function onlyPins(instance: RoutedInstance, pins: number[]): RoutedSchedule {
  const { pinned, first, horizon } = instance;
  const possible = pins.filter((order) => pinned[order] >= first[order] && pinned[order] <= horizon);
  const inTurn = allowingDebt(instance);
  let failed = seatAll(inTurn, possible, pinned);
  let sequence = possible;
  for (let retry = 0; failed.length > 0 && retry < MOST_RETRIES; retry++) {
    const schedule = allowingDebt(instance);
    sequence = [...new Set([...failed, ...sequence])];
    failed = sequence.filter((order) => !seatIn(schedule, order, pinned[order]));
    if (failed.length === 0) return schedule;
  }
  if (failed.length === 0 || possible.length > EXACT.pins) return inTurn;
  searchExactly(withoutBank(instance), possible, {
    work: EXACT.work,
    onFound: (decisions) => void inTurn.adopt(decisions),
  });
  return inTurn;
}

/** The pinned lots that come next after one that is OUT. */
function pinsInTheWay(schedule: RoutedSchedule): number[] {
  const { instance, period } = schedule;
  const { lotBefore, pinned } = instance;
  return [...pinned.keys()].filter((order) => {
    if (pinned[order] === NONE || period[order] === OUT) return false;
    for (let lot = lotBefore[order]; lot !== NONE; lot = lotBefore[lot]) {
      if (period[lot] === OUT) return true;
      if (pinned[lot] !== NONE) break;
    }
    return false;
  });
}

/** The free lots that are listed before a pinned one, and so must start no later. */
function lotsBeforePins({ lotBefore, pinned }: RoutedInstance, pins: number[]): number[] {
  return pins.flatMap((order) => {
    const lots = [];
    for (
      let lot = lotBefore[order];
      pinned[order] > OUT && lot !== NONE && pinned[lot] === NONE;
      lot = lotBefore[lot]
    )
      lots.push(lot);
    return lots.reverse();
  });
}

export function breakPin(schedule: RoutedSchedule, order: number, brokenPins: Map<number, Phrase>): void {
  schedule.remove(order);
  brokenPins.set(order, brokenPinReason(schedule, order));
  schedule.instance.pinned[order] = NONE;
}

/** A schedule with every pin that has room, whatever it owes the bank. The others are freed. */
export function seatPins(
  instance: RoutedInstance,
  sequence: number[],
  brokenPins: Map<number, Phrase>,
): RoutedSchedule {
  const { pinned, previous } = instance;
  const pins = sequence.filter((order) => pinned[order] !== NONE);
  if (pins.length === 0) return allowingDebt(instance);
  // A pin that the last plan kept has the older claim.
  pins.sort((a, b) => Number(previous[b] === pinned[b]) - Number(previous[a] === pinned[a]));
  const beside = besidePreviousPlan(
    instance,
    pins,
    sequence.filter((order) => pinned[order] === NONE),
  );
  if (beside && pinsInTheWay(beside).length === 0) return beside;

  const schedule = onlyPins(instance, pins);
  for (const order of pins)
    if (schedule.period[order] !== pinned[order]) breakPin(schedule, order, brokenPins);
  for (const lot of lotsBeforePins(instance, pins)) schedule.place(lot, schedule.earliestFit(lot));
  for (let blocking = pinsInTheWay(schedule); blocking.length > 0; blocking = pinsInTheWay(schedule))
    for (const order of blocking) breakPin(schedule, order, brokenPins);
  return schedule;
}
