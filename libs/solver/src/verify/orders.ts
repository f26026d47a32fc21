import type { Plan, Problem, ProblemOrder } from '../model.js';
import type { Tally } from './cells.js';
import type { PartTally } from './parts.js';
import { addStay, checkSpans } from './stays.js';

interface Recount {
  tallies: Tally[][];
  parts: PartTally;
  faults: string[];
}

/** Returns the period in which the order starts, or undefined if it cannot finish as planned. */
function addOrder(
  problem: Problem,
  order: ProblemOrder,
  entry: Plan['orders'][number],
  { tallies, parts, faults }: Recount,
): number | undefined {
  const spans = checkSpans(problem, order, entry, faults);
  const start = spans.reduce((period, span) => period - span, entry.period + 1);
  if (!Number.isInteger(start) || start < Math.max(1, order.earliestStart ?? 1)) return undefined;
  let from = start;
  problem.stages.forEach((stage, index) => {
    const stay = { order, stage, from, span: spans[index] };
    if (stay.span > 0) addStay(stay, entry, tallies[index], faults);
    parts.add(stay, start);
    from += stay.span;
  });
  return start;
}

/** Adds every order's work and use of parts to the recount, and returns the tardiness. */
export function checkOrders(problem: Problem, plan: Plan, recount: Recount): number {
  const { stages, cycles } = problem;
  const { faults } = recount;
  const overflow = stages.reduce((sum, stage) => sum + (stage.span ?? 1), cycles ?? Infinity);
  const entries = new Map(plan.orders.map((entry) => [entry.id, entry]));
  const unplannable = new Set(plan.unplannable?.map(({ id }) => id));
  const unpinned = new Set(problem.goal ? plan.brokenPins?.map(({ id }) => id) : []);
  const listed = plan.orders.length + (plan.unplannable?.length ?? 0);
  if (listed !== problem.orders.length)
    faults.push(`${listed} orders listed, ${problem.orders.length} given`);
  if (cycles !== undefined && unplannable.size > 0) faults.push('a fixed horizon has no unplannable orders');

  let tardiness = 0;
  const lastLots = new Map<string, { id: string; start: number; tardiness: number }>();
  for (const order of problem.orders) {
    const { id, lotOf } = order;
    const entry = entries.get(id);
    if (order.pinned !== undefined && order.pinned !== entry?.period && !unpinned.has(id))
      faults.push(`order ${id} left its pin`);
    if (!entry && !unplannable.has(id)) faults.push(`order ${id} is missing`);

    let start = Infinity;
    if (entry && entry.period !== overflow) {
      const planned = entry.period > overflow ? undefined : addOrder(problem, order, entry, recount);
      if (planned === undefined) faults.push(`order ${id} cannot finish in period ${entry.period}`);
      else start = planned;
    }
    const own = entry ? (order.weight ?? 1) * Math.max(0, entry.period - order.due) : 0;
    if (lotOf === undefined) {
      tardiness += own;
      continue;
    }
    const before = lastLots.get(lotOf);
    if (before && start < before.start) faults.push(`lot ${id} starts before lot ${before.id}`);
    lastLots.set(lotOf, { id, start, tardiness: Math.max(own, before?.tardiness ?? 0) });
  }
  for (const lots of lastLots.values()) tardiness += lots.tardiness;
  return tardiness;
}
