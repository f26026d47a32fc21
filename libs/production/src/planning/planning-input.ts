import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '#solver';
import { capacityOf } from '../capacity.js';
import { type OrderProgress, progressOf } from '../orders/progress.js';
import { withParts } from '../stock/drafts.js';
import type { Period } from '../units.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { withWayMade } from './newcomers.js';
import { withPinnedLotsHeld } from './pinned-lots.js';
import { type ProblemInput, problemOf } from './problem.js';
import { project } from './projection.js';
import type { PlantState } from './state.js';

/** A plant made ready for the solver: released work projected, and the rest posed as a problem. */
export interface PlanningInput extends ProblemInput {
  /** Its orders are the candidates, by their ids. */
  problem: Problem;
}

/** About the periods by which scrap, breakdowns and a slow day make an order late if it has no slack. */
const RISK_COST = 0.3;

/** At a `roll`, the timeline's open period is the one being opened, and has no cells yet. */
type Occasion = 'roll' | 'replan';

const firstPeriodOf = ({ timeline }: PlantState, occasion: Occasion): Period =>
  timeline.open + (occasion === 'roll' ? 0 : 1);

/** For a caller that has worked out the progress of the state's orders already. */
export function planningInputWith(
  state: PlantState,
  occasion: Occasion,
  progresses: readonly OrderProgress[],
  knownCandidates?: readonly Candidate[],
): PlanningInput {
  const firstPeriod = firstPeriodOf(state, occasion);
  const capacity = capacityOf(state, state.capacityChanges);
  const openOrders = progresses.filter(({ phase }) => phase === 'open');
  const projection = project(state, capacity, openOrders);
  const lots = candidatesOf(state, openOrders, firstPeriod, knownCandidates);
  const candidates = withParts(state, projection.parts.free, lots, firstPeriod);
  const planning = { state, capacity, openOrders, projection, candidates, firstPeriod };
  const goal = { kind: occasion, moveCost: state.plant.moveCost, riskCost: RISK_COST };
  return { ...planning, problem: withWayMade(withPinnedLotsHeld({ ...problemOf(planning), goal })) };
}

/** @param earlier saves working out again the orders that it shares with this state */
export function planningInputOf(
  state: PlantState,
  occasion: Occasion,
  earlier?: PlanningInput,
): PlanningInput {
  const isSameContext = earlier?.state.plant === state.plant && earlier.state.timeline === state.timeline;
  const known = isSameContext && earlier.firstPeriod === firstPeriodOf(state, occasion) ? earlier : undefined;
  const knownProgress = new Map(known?.openOrders.map((progress) => [progress.order, progress]));
  const progresses = state.orders.map((order) => knownProgress.get(order) ?? progressOf(state, order));
  const isSameCapacity = isDeepStrictEqual(known?.state.capacityChanges, state.capacityChanges);
  return planningInputWith(state, occasion, progresses, isSameCapacity ? known?.candidates : undefined);
}
