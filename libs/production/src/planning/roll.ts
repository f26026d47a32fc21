import { isDeepStrictEqual } from 'node:util';
import { type Plan, repairPlan } from '#solver';
import type { Entry } from '../lists/items.js';
import type { PlacedOrder } from '../orders/order.js';
import { type OrderRecord, recordOf, recordWith } from '../orders/record.js';
import type { Instant, Period } from '../units.js';
import { closeBefore, type ClosedPeriod } from './close.js';
import { type PlanningInput, planningInputOf } from './planning-input.js';
import { type Opening, release } from './release.js';
import { routeIn, withOutlook } from './schedule.js';
import type { PlantState } from './state.js';

/** A roll up to the point where it needs the solver. */
export interface PreparedRoll {
  before: PlantState;
  closed: ClosedPeriod[];
  planning: PlanningInput;
}

/** What a roll changes, however its batch was chosen. */
export interface RollResult extends Omit<PreparedRoll, 'planning'> {
  opening: Opening;
  /** Every order that was open before, as the roll leaves it. */
  orders: PlacedOrder[];
}

export interface Roll extends PreparedRoll, RollResult {
  plan: Plan;
}

/** Closes the periods before `period`, projects the released work, and poses the draft as a problem. */
export function prepareRoll(
  before: PlantState,
  entries: readonly Entry[],
  period: Period,
  now: Instant,
): PreparedRoll {
  const { closed, state } = closeBefore(before, entries, period, now);
  return { before, closed, planning: planningInputOf(state, 'roll') };
}

/** Keeps what it can of a plan that was solved for an earlier state of the plant. */
export function refit(plan: Plan, solved: PlanningInput, current: PlanningInput): Plan {
  if (solved === current) return plan;
  if (solved.firstPeriod !== current.firstPeriod) return repairPlan(current.problem);
  if (isDeepStrictEqual(solved.problem, current.problem)) return plan;
  const planned = new Map(plan.orders.map((each) => [each.id, each]));
  const orders = current.problem.orders.map((order) => {
    const own = planned.get(order.id);
    return { ...order, previous: own?.period, previousRoute: own && routeIn(own) };
  });
  return repairPlan({ ...current.problem, orders });
}

/** @param carried with the held and finished orders, which an opening leaves out */
export function ordersAfter(carried: readonly PlacedOrder[], { planning, schedule }: Opening): PlacedOrder[] {
  const latest = new Map([...carried, ...planning.state.orders].map((order) => [order.id, order]));
  return [...latest.values()].map((order) => withOutlook(order, schedule));
}

/** @param orders among those that the roll leaves. Where the open ones stand is known from the opening. */
export function recordsAfter({ planning }: Opening, orders: readonly PlacedOrder[]): OrderRecord[] {
  const { state, openOrders } = planning;
  const known = new Map(openOrders.map((progress) => [progress.order.id, progress]));
  return orders.map((order) => {
    const progress = known.get(order.id);
    return progress ? recordWith(state, order, { ...progress, order }) : recordOf(state, order);
  });
}

/** Releases the lots that the plan starts now, and opens the period at `now`. */
export function completeRoll(prepared: PreparedRoll, plan: Plan, now: Instant): Roll {
  const { before, planning } = prepared;
  const timeline = before.timeline.advancedTo(planning.firstPeriod, now);
  const opening = release({ ...planning, state: { ...planning.state, timeline } }, plan);
  return { ...prepared, plan, opening, orders: ordersAfter(planning.state.orders, opening) };
}
