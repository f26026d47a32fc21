import { isDeepStrictEqual } from 'node:util';
import type { LotPlace } from '#contracts';
import {
  type Candidate,
  groupBy,
  type OrderProgress,
  type Period,
  type PlanningInput,
  type PlantState,
  plannedDraftOf,
  routeIn,
} from '#production';
import type { Draft, Plan } from '#solver';

/** A plan of the draft, in the solver's periods and by its ids. */
export type Places = Pick<Draft, 'finishes' | 'routes'>;

export function placesIn({ orders }: Plan): Places {
  const places: Places = { finishes: new Map(), routes: new Map() };
  for (const planned of orders) {
    const route = routeIn(planned);
    places.finishes.set(planned.id, planned.period);
    if (route) places.routes.set(planned.id, route);
  }
  return places;
}

function lotFinishOf({ firstPeriod }: PlanningInput, { finishes }: Places, lot: Candidate): Period | null {
  if (lot.treatment === 'wait') return lot.pinned ?? lot.earliestStart + lot.flow - 1;
  const finish = finishes.get(lot.id);
  return finish === undefined ? null : finish + firstPeriod - 1;
}

/** As a schedule has them, without the work of loading its cells. Null for an order that never finishes. */
export function orderFinishesOf(planning: PlanningInput, places: Places): Map<string, Period | null> {
  const { openOrders, projection, candidates, state } = planning;
  const finishes = new Map<string, Period | null>();
  for (const { order, finish } of openOrders) finishes.set(order.id, finish?.period ?? state.timeline.open);
  const note = ({ order }: OrderProgress, finish: Period | null): void => {
    const known = finishes.get(order.id) ?? null;
    finishes.set(order.id, known === null || finish === null ? null : Math.max(known, finish));
  };
  for (const { progress, finish } of projection.runs) note(progress, finish);
  for (const lot of candidates) note(lot.progress, lotFinishOf(planning, places, lot));
  return finishes;
}

/** The lots that a plan has elsewhere than their orders remember: where they were, and where they are. */
export function lotsMovedIn(planning: PlanningInput, places: Places): { from: LotPlace[]; to: LotPlace[] } {
  const moved = { from: [] as LotPlace[], to: [] as LotPlace[] };
  for (const candidate of planning.candidates) {
    const { order } = candidate.progress;
    const [finish, route] = [lotFinishOf(planning, places, candidate), places.routes.get(candidate.id)];
    const was = plannedDraftOf(order.outlook, candidate.lot);
    if ((was?.finish ?? null) === finish && (was?.route === route || isDeepStrictEqual(was?.route, route)))
      continue;
    if (was) moved.from.push({ order: order.id, ...was });
    if (finish !== null)
      moved.to.push({ order: order.id, lot: candidate.lot.lot, finish, ...(route && { route }) });
  }
  return moved;
}

/** The plant, with these as the places that its last plan gave those lots. */
export function withPlaces(state: PlantState, places: readonly LotPlace[]): PlantState {
  const byOrder = groupBy(places, ({ order }) => order);
  const orders = state.orders.map((order) => {
    const own = byOrder.get(order.id)?.map(({ order: _id, ...draft }) => draft);
    if (!own) return order;
    const { finishPeriod = null, flags = [], drafts = [] } = order.outlook ?? {};
    const kept = drafts.filter(({ lot }) => !own.some((each) => each.lot === lot));
    return {
      ...order,
      outlook: { finishPeriod, flags, drafts: [...kept, ...own].sort((a, b) => a.lot - b.lot) },
    };
  });
  return { ...state, orders };
}
