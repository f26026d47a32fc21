import { groupBy, type Order } from '#production';

/** The orders that have these ids, and those whose ids make them lines of these. */
export type LoadOrders = (ids: readonly string[]) => Promise<readonly Order[]>;

export const lineName = (line: string | number): string => String(line).replace(/^0+(?=\d+$)/, '');

/** An order's first line has the order's own id. The mark is rare in real ids, and is safe in a URL. */
export const lineId = (order: string, line: string | number): string =>
  lineName(line) === '1' ? order : `${order}~${lineName(line)}`;

export const orderOfLine = (id: string): string => id.replace(/~[^~]*$/, '');

const inLineSequence = new Intl.Collator('en', { numeric: true }).compare;

/** Each order's lines, in sequence. */
export async function loadLines(orders: readonly string[], load: LoadOrders): Promise<Map<string, Order[]>> {
  const wanted = [...new Set(orders)];
  const found = await load(wanted);
  const byId = new Map(found.map((order) => [order.id, order]));
  const further = groupBy(
    [...byId.values()].filter(({ id }) => id.includes('~')).sort((a, b) => inLineSequence(a.id, b.id)),
    ({ id }) => orderOfLine(id),
  );
  return new Map(wanted.map((id) => [id, [byId.get(id) ?? [], further.get(id) ?? []].flat()]));
}

/** The ids that an order's lines get when no sheet numbers them, as far as they are taken. */
export function countedIds(order: string, lines: readonly Order[]): Set<string> {
  const taken = new Set(lines.map(({ id }) => id));
  const counted = new Set<string>();
  while (taken.has(lineId(order, counted.size + 1))) counted.add(lineId(order, counted.size + 1));
  return counted;
}
