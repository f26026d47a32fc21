import type { EventData } from '#contracts';
import {
  hasWork,
  isPlaced,
  lotsOf,
  type Order,
  type OrderProgress,
  type PlacedOrder,
  type PlantContext,
  progressOf,
  type Quantity,
  sumOf,
  termsOf,
  tidy,
} from '#production';
import type { LineMemory } from './line-memory.js';
import { lineId, lineName } from './order-lines.js';
import { stepTotal } from './step-total.js';

type Completed = EventData<'pbc.work.completed'>;

/** The lines of an order that a row's Line may mean. None are if that line is not placed yet. */
export function linesNumbered(
  order: string,
  line: string,
  lines: readonly Order[],
  memories: ReadonlyMap<string, LineMemory>,
): PlacedOrder[] {
  const placed = lines.filter(isPlaced);
  const numberOf = ({ id }: Order): string | undefined => memories.get(id)?.line;
  const named =
    placed.find((each) => numberOf(each) === lineName(line)) ??
    placed.find((each) => each.id === lineId(order, line) && numberOf(each) === undefined);
  if (named) return [named];
  // The order sheet has no line numbers, so the floor's tell nothing.
  return placed.every((each) => memories.has(each.id) && numberOf(each) === undefined) ? placed : [];
}

/** A line with its own minutes may have the product only as its family, or not at all. */
export function linesFor(product: string, lines: readonly PlacedOrder[]): PlacedOrder[] {
  const named = lines.filter((line) => (termsOf(line).product ?? termsOf(line).family) === product);
  return named.length > 0 ? named : lines.filter((line) => termsOf(line).product === undefined);
}

/**
 * Shares reports among the lines of an order by what each has left. It keeps its own count, from the lines as it first
 * met them, so that a preview, which stores nothing, shares as the import does.
 */
export class LineShares {
  private readonly lines = new Map<string, OrderProgress>();
  private readonly taken = new Map<string, Quantity>();

  /** Call it for every new report of an order that has several lines. */
  meet(lines: readonly PlacedOrder[], context: PlantContext): void {
    for (const line of lines)
      if (!this.lines.has(line.id)) this.lines.set(line.id, progressOf(context, line));
  }

  /** Released lines are filled first, and of those the earliest due. The last that is open takes any surplus. */
  share(report: Completed, ids: readonly string[]): Completed[] {
    const rank = ({ phase, released }: OrderProgress): number =>
      phase === 'open' ? Number(released.length === 0) : { held: 2, done: 3, cancelled: 4 }[phase];
    const all = ids.flatMap((id) => this.lines.get(id) ?? []);
    const working = all.filter(({ route }) =>
      route.some((work) => work.stage === report.stage && hasWork(work)),
    );
    const lines = (working.length > 0 ? working : all).sort((a, b) => rank(a) - rank(b) || a.due - b.due);
    const shares: Completed[] = [];
    let rest = report.good;
    for (const line of lines) {
      const left = this.leftOf(line, report);
      if (left <= 0) continue;
      const good = Math.min(rest, left);
      shares.push({
        ...report,
        order: line.order.id,
        good,
        scrap: shares.length === 0 ? report.scrap : undefined,
      });
      if ((rest = tidy(rest - good)) === 0) return shares;
    }
    const last = shares.pop();
    if (last) return [...shares, { ...last, good: tidy(last.good + rest) }];
    return [
      { ...report, order: (lines.findLast((line) => rank(line) === rank(lines[0])) ?? lines[0]).order.id },
    ];
  }

  count(reports: readonly Completed[]): void {
    for (const report of reports) {
      const key = keyOf(report.order, report);
      this.taken.set(key, tidy((this.taken.get(key) ?? 0) + report.good));
    }
  }

  private leftOf(line: OrderProgress, report: Completed): Quantity {
    const { stage, operation } = report;
    if (line.phase === 'cancelled') return 0;
    const passed = (each: Order['reports'][number]): Quantity =>
      each.stage === stage && each.operation === operation ? each.good : 0;
    const left =
      operation === undefined
        ? stepTotal(lotsOf(line), stage, 'remaining')
        : line.terms.quantity - sumOf(line.order.reports, passed);
    return tidy(left - (this.taken.get(keyOf(line.order.id, report)) ?? 0));
  }
}

const keyOf = (order: string, { stage, operation }: Completed): string =>
  JSON.stringify([order, stage, operation]);
