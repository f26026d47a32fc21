import {
  groupBy,
  isEnded,
  type Order,
  type PlacedOrder,
  type Placement,
  statusOf,
  termsOf,
  tidy,
} from '#production';

/** Those of the ids that anything is known of. */
export type LoadOrders = (ids: readonly string[]) => Promise<readonly Order[]>;

/** An order's first line has the order's own id. The mark is rare in real ids, and is safe in a URL. */
export const lineId = (order: string, line: string | number): string =>
  /^0*1$/.test(String(line)) ? order : `${order}~${String(line).replace(/^0+(?=\d+$)/, '')}`;

/** Loads the lines 1, 2, … of each order, up to the first that is not there. */
export async function loadLines(orders: readonly string[], load: LoadOrders): Promise<Map<string, Order[]>> {
  const lines = new Map(orders.map((order): [string, Order[]] => [order, []]));
  let unfinished = [...lines.keys()];
  for (let [first, count] = [1, 1]; unfinished.length > 0; [first, count] = [first + count, first]) {
    const idsOf = (order: string): string[] =>
      Array.from({ length: count }, (_, at) => lineId(order, first + at));
    const found = new Map((await load(unfinished.flatMap(idsOf))).map((order) => [order.id, order]));
    unfinished = unfinished.filter((order) => {
      const more = idsOf(order).flatMap((id) => found.get(id) ?? []);
      for (const line of more) lines.get(order)?.push(line);
      return more.length === count;
    });
  }
  return lines;
}

type Likeness = Partial<Pick<Placement, 'product' | 'family' | 'quantity' | 'due'>> & { work?: string };

const itemOf = ({ product, family }: Likeness): string => product ?? family ?? '';

/** From the surest sign that a row is a stored line to the weakest. */
const SIGNS: ((line: Likeness) => unknown[])[] = [
  (line) => [itemOf(line), line.quantity, line.due, line.work],
  (line) => [itemOf(line), line.quantity, line.due],
  (line) => [itemOf(line), line.due],
  (line) => [itemOf(line), line.quantity],
  (line) => [itemOf(line)],
];

function workOf(minutes: Readonly<Record<string, number>> | undefined, factor: number): string {
  const entries = Object.entries(minutes ?? {}).filter(([, value]) => value > 0);
  return entries
    .map(([stage, value]) => `${stage}=${(value * factor).toFixed(4)}`)
    .sort()
    .join();
}

type SheetLine = Partial<Placement> & { isLive: boolean };

/**
 * Says which stored line each row of one order is, whatever their sequence in the file and whichever are left out.
 * Rows that are none of them get undefined.
 */
export function matchLines(
  rows: readonly SheetLine[],
  stored: readonly PlacedOrder[],
  isOpen: (order: PlacedOrder) => boolean,
): (PlacedOrder | undefined)[] {
  const matches: (PlacedOrder | undefined)[] = rows.map(() => undefined);
  // The usual order has one line, and it is still for the same product.
  if (rows.length === 1 && stored.length === 1 && itemOf(rows[0]) === itemOf(termsOf(stored[0])))
    return [...stored];
  const free = new Map<PlacedOrder, Likeness>(
    stored.map((order) => {
      const terms = termsOf(order);
      // A sheet that does not know of a split still has the total.
      const quantity = rows.some((row) => row.quantity === terms.quantity)
        ? terms.quantity
        : tidy(terms.quantity + terms.splitOff);
      return [order, { ...terms, quantity, work: workOf(terms.unitMinutes, quantity) }];
    }),
  );
  for (const sign of SIGNS) {
    // Of two equal lines of which one is cancelled, each must go to the row that says so.
    for (const mustAgree of [true, false]) {
      if (free.size === 0) return matches;
      const keyOf = (line: Likeness, isLive: boolean): string =>
        JSON.stringify([sign(line), mustAgree && isLive]);
      const waiting = groupBy([...free].reverse(), ([order, likeness]) =>
        keyOf(likeness, !isEnded(statusOf(order).stop)),
      );
      for (const [index, row] of rows.entries()) {
        const match = (matches[index] ??= waiting
          .get(keyOf({ work: workOf(row.minutes, 1), ...row }, row.isLive))
          ?.pop()?.[0]);
        if (match) free.delete(match);
      }
    }
  }
  if (rows.length !== stored.length) return matches;
  // With a row for every line, one that is like none is an open line whose product has changed.
  // A cancelled row for another product must not cancel it, though.
  const left = [...free.keys()].filter(isOpen);
  return rows.map(
    (row, index) => matches[index] ?? (row.isLive || itemOf(row) === '' ? left.shift() : undefined),
  );
}
