import { type Move, type Obstacle, scenarioSchema } from '#contracts';
import {
  type Outlook,
  type Period,
  pinnedPeriodOf,
  type PlanningInput,
  planningInputOf,
  type PlantState,
  progressOf,
  scheduleOf,
} from '#production';
import { Draft, repairPlan } from '#solver';
import type { Desk } from '../desk.js';
import { changesOf, withChanges } from '../scenario/changes.js';
import { type Effect, effectOf } from './effect.js';
import { withWayMadeFor } from './make-way.js';
import { FURTHEST_PIN_PERIODS, plainObstacle, roomObstacle } from './obstacle.js';
import { lotsMovedIn, orderFinishesOf, type Places, withPlaces } from './places.js';

/** A day stays the same day when the calendar is edited, and a period's number does not. */
function pinFor({ plant, timeline }: PlantState, period: Period | null): Period | string | null {
  const isWholeDays = plant.calendar?.period === 'day' || plant.calendar?.period === 'week';
  return period !== null && isWholeDays ? (timeline.dateOf(period, 'lastDay') ?? period) : period;
}

interface Tried {
  effect: Effect;
  planning: PlanningInput;
  places: Places;
  pinnedBefore: Period | undefined;
}

async function tryMove(desk: Desk, { order: id, pinned, places: wanted }: Move): Promise<Tried> {
  const { state, draft } = desk;
  const before = orderFinishesOf(desk.planning, draft);
  const order = state.orders.find((each) => each.id === id);
  const progress = order && progressOf(state, order);
  const pinnedBefore = progress && pinnedPeriodOf(state, progress);
  const blocked = (obstacle: Obstacle): Tried => ({
    effect: effectOf(desk, id, pinnedBefore, [before, before], obstacle),
    planning: desk.planning,
    places: draft,
    pinnedBefore,
  });
  if (!order || !progress) return blocked({ kind: 'ended' });
  const obstacle = pinned !== null && plainObstacle(desk, progress, pinned);
  if (obstacle) return blocked(obstacle);

  const scenario = scenarioSchema.parse({ pinOrders: [{ order: id, pinned: pinFor(state, pinned) }] });
  // The very same plant, so that the other orders need not be worked out again.
  const changed = withChanges(state, { ...changesOf(state, scenario, [order]), plant: state.plant });
  const near = wanted?.filter(({ finish }) => finish <= desk.shift + 2 * FURTHEST_PIN_PERIODS);
  const planning = planningInputOf(near ? withPlaces(changed, near) : changed, 'replan', desk.planning);
  const repaired = new Draft(planning.problem);

  const lots = planning.candidates.filter((lot) => lot.progress.order.id === id);
  const finishes = lots.map((lot) => (repaired.finishes.get(lot.id) ?? Infinity) + desk.shift);
  const holds = finishes.at(-1) === pinned && finishes.every((finish) => finish <= pinned);
  if (pinned !== null && !holds && lots.every(({ treatment }) => treatment === 'solve'))
    return blocked(roomObstacle(planning, lots, pinned));

  const to = pinned ?? progress.due;
  const ends = [desk.finishOf(id) ?? to, to].map((period) => period - desk.shift);
  const freed = new Set(pinned === null ? lots.map((lot) => lot.id) : []);
  const places = wanted ? repaired : await withWayMadeFor(planning.problem, repaired, ends, freed);
  const effect = effectOf(desk, id, pinnedBefore, [before, orderFinishesOf(planning, places)], null);
  return { effect, planning, places, pinnedBefore };
}

export const effectOfMove = async (desk: Desk, move: Move): Promise<Effect> =>
  (await tryMove(desk, move)).effect;

/** A move as it is stored. */
export interface Decided {
  effect: Effect;
  /** As the order's change gives it. */
  pinned: Period | string | null;
  /** Of the orders whose lots have moved. */
  outlooks: Map<string, Outlook>;
  /** What the replan will be given. */
  planning: PlanningInput;
  undo: Move | null;
}

export async function decideMove(desk: Desk, move: Move): Promise<Decided> {
  const { effect, planning: tried, places, pinnedBefore = null } = await tryMove(desk, move);
  const planning = planningInputOf(withPlaces(tried.state, lotsMovedIn(tried, places).to), 'replan', tried);
  const { outlooks } = scheduleOf(planning, repairPlan(planning.problem));
  const { from, to } = lotsMovedIn(desk.planning, places);
  const moved = new Set([move.order, ...[...from, ...to].map(({ order }) => order)]);
  return {
    effect,
    pinned: pinFor(desk.state, move.pinned),
    outlooks: new Map([...outlooks].filter(([id]) => moved.has(id))),
    planning,
    undo: effect.reversible ? { order: move.order, pinned: pinnedBefore, places: from } : null,
  };
}
