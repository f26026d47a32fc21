import type { Problem } from '#solver';
import { type Capacity, capacityOf } from '../capacity.js';
import { type OrderProgress, progressOf } from '../orders/progress.js';
import type { Period } from '../units.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { withWayMade } from './newcomers.js';
import { problemOf } from './problem.js';
import { project, type Projection } from './projection.js';
import type { PlantState } from './state.js';

/** A plant made ready for the solver: released work projected, and the rest posed as a problem. */
export interface PlanningInput {
  state: PlantState;
  capacity: Capacity;
  /** Of the open orders. */
  openOrders: OrderProgress[];
  projection: Projection;
  candidates: Candidate[];
  /** The first period into which work can still be released. It is the problem's period 1. */
  firstPeriod: Period;
  /** Its order ids are the plant's: an order has at most one draft lot. */
  problem: Problem;
}

/**
 * At a `roll`, the timeline's open period is the one being opened, and has no cells yet.
 * @param earlier saves working out again the orders that it shares with this state
 */
export function planningInputOf(
  state: PlantState,
  occasion: 'roll' | 'replan',
  earlier?: PlanningInput,
): PlanningInput {
  const firstPeriod = state.timeline.open + (occasion === 'roll' ? 0 : 1);
  const isSameContext = earlier?.state.plant === state.plant && earlier.state.timeline === state.timeline;
  const known = isSameContext && earlier.firstPeriod === firstPeriod ? earlier : undefined;
  const knownProgress = new Map(known?.openOrders.map((progress) => [progress.order, progress]));
  const capacity = capacityOf(state, state.capacityChanges);
  const openOrders = state.orders
    .map((order) => knownProgress.get(order) ?? progressOf(state, order))
    .filter(({ phase }) => phase === 'open');
  const projection = project(state, capacity, openOrders);
  const candidates = candidatesOf(state, openOrders, firstPeriod, known?.candidates);
  const planning = { state, capacity, openOrders, projection, candidates, firstPeriod };
  const goal = occasion === 'roll' ? { kind: occasion } : { kind: occasion, moveCost: state.plant.moveCost };
  return { ...planning, problem: withWayMade({ ...problemOf(planning), goal }) };
}
