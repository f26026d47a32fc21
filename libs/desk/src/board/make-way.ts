import { groupBy, maxOf } from '#production';
import { type Problem, type ProblemOrder, solve } from '#solver';
import { type Places, placesIn } from './places.js';

/** The lots that a search may move, besides those that lost their place. More would not end under the planner's hand. */
const MOST_NEIGHBOURS = 80;
/** Counted in iterations and not in time, so that confirming a move finds the plan that its preview found. */
const SEARCH = { method: 'auto', iterations: 100, seed: 1 } as const;

/** The nearest to either end of the move first, and by turns among periods that are equally near. */
function neighboursOf(lots: readonly ProblemOrder[], ends: readonly number[], last: number): ProblemOrder[] {
  const first = Math.min(...ends);
  const between = lots.filter(({ previous = 0 }) => previous >= first && previous <= last);
  return [...groupBy(between, ({ previous = 0 }) => previous)]
    .flatMap(([period, alike]) => {
      const distance = Math.min(...ends.map((end) => Math.abs(end - period)));
      return alike.map((lot, turn) => ({ lot, distance, turn }));
    })
    .sort((a, b) => a.distance - b.distance || a.turn - b.turn)
    .slice(0, MOST_NEIGHBOURS)
    .map(({ lot }) => lot);
}

/**
 * A repair sends the lots that lose their place to the first room that they fit, which in a full plan is at its end.
 * If that makes any late, the lots around the move are searched for a cheaper way. All others stay, so that what a
 * planner is shown follows from the move alone.
 * @param ends the finishes that the order leaves and is meant to get, in the problem's periods
 * @param freed the lots of an order whose pin is taken off
 */
export async function withWayMadeFor(
  problem: Problem,
  repaired: Places,
  ends: readonly number[],
  freed: ReadonlySet<string>,
): Promise<Places> {
  const finishOf = ({ id }: ProblemOrder): number => repaired.finishes.get(id) ?? 0;
  const free = problem.orders.filter(({ pinned }) => pinned === undefined);
  const displaced = free.filter((lot) => freed.has(lot.id) || finishOf(lot) !== (lot.previous ?? 0));
  const isHarmed = (lot: ProblemOrder): boolean =>
    (finishOf(lot) || Infinity) > Math.max(lot.due, freed.has(lot.id) ? 0 : (lot.previous ?? Infinity));
  if (!displaced.some(isHarmed)) return repaired;

  const last = maxOf(displaced, finishOf, Math.max(...ends));
  const searched = new Set([...displaced, ...neighboursOf(free, ends, last)]);
  const orders = problem.orders.map((lot) =>
    searched.has(lot) || lot.pinned !== undefined || finishOf(lot) === 0
      ? lot
      : Object.assign({}, lot, { pinned: finishOf(lot), previousRoute: repaired.routes.get(lot.id) }),
  );
  const plan = await solve({ ...problem, orders }, SEARCH);
  const found = placesIn(plan);
  const keepsAll = problem.orders.every((lot) =>
    lot.pinned === undefined
      ? found.finishes.has(lot.id) || finishOf(lot) === 0
      : (found.finishes.get(lot.id) ?? 0) === finishOf(lot),
  );
  return keepsAll ? found : repaired;
}
