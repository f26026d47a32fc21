import { Draft, type Problem, type ProblemOrder } from '#solver';
import { sumOf } from '../collections.js';

/** More new orders at once are an import, which the solver places better as a whole. */
export const MOST_NEWCOMERS = 50;
/** Each search passes over the whole draft, so only this many are made for one plan. */
const MOST_SEARCHES = 8;

function canBeOnTime({ stages }: Problem, { due, spans, earliestStart = 1 }: ProblemOrder): boolean {
  const longer = new Map(Object.entries(spans ?? {}));
  return earliestStart - 1 + sumOf(stages, ({ id, span = 1 }) => longer.get(id) ?? span) <= due;
}

/**
 * Starts the solver from a draft in which orders with slack have made way for new ones that would be late.
 * A promise runs the same search, so whatever it found is found again here, whatever `moveCost` is.
 */
export function withWayMade(problem: Problem): Problem {
  const newcomers = problem.orders.filter(({ previous, pinned }) => (previous ?? pinned) === undefined);
  if (newcomers.length === 0 || newcomers.length > MOST_NEWCOMERS) return problem;
  const { finishes } = new Draft(problem);
  const late = newcomers
    .filter((order) => (finishes.get(order.id) ?? Infinity) > order.due && canBeOnTime(problem, order))
    .sort((a, b) => (b.weight ?? 1) - (a.weight ?? 1) || a.due - b.due);
  const waiting = new Set(late);
  const atFinish = (order: ProblemOrder): ProblemOrder =>
    waiting.has(order) ? order : { ...order, previous: finishes.get(order.id) };

  let draft: Draft | undefined;
  for (const order of late.slice(0, MOST_SEARCHES)) {
    draft ??= new Draft({
      ...problem,
      orders: problem.orders.filter((each) => !waiting.has(each)).map(atFinish),
    });
    const seating = draft.insertionOf(order).by(order.due);
    if (!seating) continue;
    for (const [id, finish] of [...draft.finishes, ...seating.moves]) finishes.set(id, finish);
    finishes.set(order.id, seating.finish);
    waiting.delete(order);
    draft = undefined;
  }
  return waiting.size === late.length ? problem : { ...problem, orders: problem.orders.map(atFinish) };
}
