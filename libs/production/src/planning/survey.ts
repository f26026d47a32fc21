import type { Problem } from '#solver';
import { type Capacity, capacityOf } from '../capacity.js';
import { type Standing, standingOf } from '../orders/standing.js';
import type { Period } from '../units.js';
import { type Candidate, candidatesOf } from './candidates.js';
import { withWayMade } from './newcomers.js';
import { problemOf } from './problem.js';
import { project, type Projection } from './projection.js';
import type { PlantState } from './state.js';

/** A plant made ready for the solver: released work projected, and the rest posed as a problem. */
export interface Survey {
  state: PlantState;
  capacity: Capacity;
  /** Of the open orders. */
  standings: Standing[];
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
export function surveyOf(state: PlantState, occasion: 'roll' | 'replan', earlier?: Survey): Survey {
  const firstPeriod = state.timeline.open + (occasion === 'roll' ? 0 : 1);
  const isSameShop = earlier?.state.plant === state.plant && earlier.state.timeline === state.timeline;
  const known = isSameShop && earlier.firstPeriod === firstPeriod ? earlier : undefined;
  const knownStandings = new Map(known?.standings.map((standing) => [standing.order, standing]));
  const capacity = capacityOf(state, state.capacityChanges);
  const standings = state.orders
    .map((order) => knownStandings.get(order) ?? standingOf(state, order))
    .filter(({ phase }) => phase === 'open');
  const projection = project(state, capacity, standings);
  const candidates = candidatesOf(state, standings, firstPeriod, known?.candidates);
  const survey = { state, capacity, standings, projection, candidates, firstPeriod };
  const goal = occasion === 'roll' ? { kind: occasion } : { kind: occasion, moveCost: state.plant.moveCost };
  return { ...survey, problem: withWayMade({ ...problemOf(survey), goal }) };
}
