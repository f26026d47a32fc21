import type { Problem } from '../model.js';
import { costAt, withTardinessOnly } from './costs.js';
import { runOf } from './grid.js';
import { NONE, OUT, type BaseInstance, type Instance } from './instance.js';

/** Up to this many orders, an open horizon has room for each in periods of its own, and so holds an optimum. */
export const ROOMY_ORDERS = 12;

export function isRoomy({ orders }: Problem): boolean {
  return orders.length <= ROOMY_ORDERS;
}

/** Whether a better plan might need periods past the horizon, which a bound must then allow for. */
export function mayReachPastHorizon({ overflow, problem }: Instance): boolean {
  return overflow === 0 && !isRoomy(problem);
}

/** The first account whose run goes on past the horizon, where it could earn any credit. */
export function firstUnsettledAccount(instance: Instance): number {
  if (!mayReachPastHorizon(instance)) return instance.slack.length;
  const longestStay = instance.stay.reduce(
    (most, end, at) => Math.max(most, end - (instance.stay[at - 1] ?? 0)),
    0,
  );
  return runOf(instance.problem.hoursBank, instance.horizon + 2 - longestStay) * instance.stageCount;
}

/** The least that an order costs if it finishes past the horizon. */
export function costPastHorizon(instance: Instance, order: number): number {
  return costAt(instance, order, instance.horizon + 1);
}

/** The first goal's least value if every order had the plant to itself. Orders that `periods` leaves unplanned stay so. */
export function uncontestedCost(instance: Instance, periods: Int32Array): number {
  let bound = 0;
  for (let order = 0; order < instance.orderCount; order++) {
    const { first, pinned, previous, horizon } = instance;
    if (periods[order] === OUT && instance.overflow === 0) bound += costAt(instance, order, OUT);
    else if (pinned[order] !== NONE) bound += costAt(instance, order, pinned[order]);
    else {
      const earliest = costAt(instance, order, first[order] > horizon ? OUT : first[order]);
      const mayStay = previous[order] >= first[order] || (previous[order] === OUT && instance.overflow > 0);
      bound += mayStay ? Math.min(earliest, costAt(instance, order, previous[order])) : earliest;
    }
  }
  return bound;
}

/** The same for tardiness alone. */
export function uncontestedTardiness(instance: Instance, periods: Int32Array): number {
  return uncontestedCost(withTardinessOnly(instance), periods);
}

/** The largest amount of which every plan's cost is a whole multiple, or 0 if there is none of any use. */
export function costStep({ weight, moveCost, risk, overtimeCost }: BaseInstance): number {
  if (risk.length > 0 || overtimeCost > 0) return 0;
  const amounts = [...new Set(weight).add(moveCost)].filter((amount) => amount > 0);
  const least = amounts.reduce((a, b) => Math.min(a, b), Infinity);
  const isMultiple = (amount: number, of: number): boolean =>
    Math.abs(amount / of - Math.round(amount / of)) <= 1e-14 * (amount / of);
  if (amounts.length === 0) return 0;
  for (let parts = 1; parts <= 1000; parts++) {
    if (amounts.every((amount) => isMultiple(amount, least / parts))) return least / parts;
  }
  return amounts.every(Number.isInteger) ? 1 : 0;
}

/** Rounds a computed bound up to the next cost that a plan can have, after allowing for rounding error. */
export function roundBound(bound: number, step: number): number {
  const safe = bound - 1e-9 * Math.abs(bound);
  return step > 0 ? Math.ceil(safe / step - 1e-5) * step : safe;
}

/** A typical cost of one period's lateness: the unit that makes the search independent of the weights' scale. */
export function typicalWeight({ weight }: BaseInstance): number {
  const positive = weight.filter((value) => value > 0).sort();
  return positive.length > 0 ? positive[positive.length >> 1] : 1;
}
