import { Draft, type Problem, type ProblemOrder } from '#solver';
import { groupBy, sumOf } from '../collections.js';

/** More new orders at once are an import, which the solver places better as a whole. */
export const MOST_NEWCOMERS = 50;
/** Each search passes over the whole draft, so only this many are made for one plan. */
const MOST_SEARCHES = 8;

function canBeOnTime({ stages }: Problem, { due, spans, earliestStart = 1 }: ProblemOrder): boolean {
  const longer = new Map(Object.entries(spans ?? {}));
  return earliestStart - 1 + sumOf(stages, ({ id, span = 1 }) => longer.get(id) ?? span) <= due;
}

const isNew = ({ previous, pinned }: ProblemOrder): boolean => (previous ?? pinned) === undefined;

/** The lots of each order that no plan has had yet. */
function newcomersIn({ orders }: Problem): ProblemOrder[][] {
  const known = new Set(orders.flatMap((lot) => (lot.lotOf === undefined || isNew(lot) ? [] : lot.lotOf)));
  const lots = orders.filter((lot) => isNew(lot) && !known.has(lot.lotOf ?? lot.id));
  return [...groupBy(lots, ({ id, lotOf = id }) => lotOf).values()];
}

/**
 * Starts the solver from a draft in which orders with slack have made way for new ones that would be late.
 * A promise runs the same search, so whatever it found is found again here, whatever `moveCost` is.
 */
export function withWayMade(problem: Problem): Problem {
  const newcomers = newcomersIn(problem);
  if (newcomers.length === 0 || newcomers.length > MOST_NEWCOMERS) return problem;
  const { finishes, routes } = new Draft(problem);
  const late = newcomers
    .filter((lots) => lots.some(({ id, due }) => (finishes.get(id) ?? Infinity) > due))
    .filter((lots) => lots.every((lot) => canBeOnTime(problem, lot)))
    .sort(([a], [b]) => (b.weight ?? 1) - (a.weight ?? 1) || a.due - b.due);
  const waiting = new Set(late.flat());
  const asPlaced = (lot: ProblemOrder): ProblemOrder => {
    if (waiting.has(lot)) return lot;
    const previousRoute = routes.get(lot.id);
    return {
      ...lot,
      previous: finishes.get(lot.id),
      ...((previousRoute ?? lot.previousRoute) && { previousRoute }),
    };
  };

  let draft: Draft | undefined;
  let hasMadeWay = false;
  for (const lots of late.slice(0, MOST_SEARCHES)) {
    draft ??= new Draft({
      ...problem,
      orders: problem.orders.filter((each) => !waiting.has(each)).map(asPlaced),
    });
    const seating = draft.insertionOf(lots).by(lots[0].due);
    if (!seating) continue;
    for (const [id, finish] of [...draft.finishes, ...seating.moves, ...seating.finishes])
      finishes.set(id, finish);
    routes.clear();
    for (const [id, route] of [...draft.routes, ...seating.routes])
      if (route.centres ?? route.spans) routes.set(id, route);
      else routes.delete(id);
    for (const lot of lots) waiting.delete(lot);
    [draft, hasMadeWay] = [undefined, true];
  }
  return hasMadeWay ? { ...problem, orders: problem.orders.map(asPlaced) } : problem;
}
