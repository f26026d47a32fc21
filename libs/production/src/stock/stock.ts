import type { Timeline } from '../calendar/timeline.js';
import { compareIds, groupBy, sumOf } from '../collections.js';
import { type Instant, type Period, type Quantity, tidy } from '../units.js';

/** When something happened, and the period that was open then. */
export interface Moment {
  at: Instant;
  period: Period;
}

/** A stock event, as it is stored. */
export interface StockEntry extends Moment {
  key: string;
  kind: 'counted' | 'expected' | 'received';
  part: string;
  quantity: Quantity;
  receipt: string | null;
  due: Period | string | null;
}

export interface ExpectedReceipt {
  receipt: string;
  /** As it was given, so a date stays a date. */
  due: Period | string;
  ordered: Quantity;
  /** What has yet to come. */
  quantity: Quantity;
}

/** A tracked part. */
export interface PartStock {
  part: string;
  /** Its first stock event. */
  since: Moment;
  /** The latest. */
  count: (Moment & { quantity: Quantity }) | null;
  /** These two are since the count, or since it is tracked if it has had none. */
  received: Quantity;
  used: Quantity;
  expected: ExpectedReceipt[];
}

/** The tracked parts, by id. */
export type Stock = readonly PartStock[];

export const onHandOf = ({ count, received, used }: PartStock): Quantity =>
  tidy((count?.quantity ?? 0) + received - used);

/** Only what the floor used after this lowers the stock. */
export const startOf = ({ count, since }: PartStock): Moment => count ?? since;

const KINDS: readonly StockEntry['kind'][] = ['expected', 'received', 'counted'];

/** Of two at one time the lower quantity comes last, and so wins. */
const byTime = (a: StockEntry, b: StockEntry): number =>
  a.at - b.at ||
  KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
  b.quantity - a.quantity ||
  compareIds(a.key, b.key);

/** What a part's purchases have yet to bring. An event that gives a receipt to another part withdraws it from this one. */
function expectedOf(timeline: Timeline, part: string, entries: readonly StockEntry[]): ExpectedReceipt[] {
  const open = new Map<string, ExpectedReceipt>();
  const arrived = new Map<string, Quantity>();
  const byDue = (): ExpectedReceipt[] =>
    [...open.values()].sort(
      (a, b) => timeline.startPeriod(a.due) - timeline.startPeriod(b.due) || compareIds(a.receipt, b.receipt),
    );
  const expect = ({ receipt, due, ordered }: Omit<ExpectedReceipt, 'quantity'>): void => {
    const quantity = tidy(ordered - (arrived.get(receipt) ?? 0));
    if (quantity > 0) open.set(receipt, { receipt, due, ordered, quantity });
    else open.delete(receipt);
  };
  const receive = (receipt: string, quantity: Quantity): void => {
    arrived.set(receipt, (arrived.get(receipt) ?? 0) + quantity);
    const expected = open.get(receipt);
    if (expected) expect(expected);
  };
  for (const { kind, receipt, quantity, due, ...entry } of entries.toSorted(byTime)) {
    if (receipt === null) {
      let left = quantity;
      for (const expected of byDue()) {
        const taken = Math.min(left, expected.quantity);
        receive(expected.receipt, taken);
        left = tidy(left - taken);
      }
    } else if (kind === 'expected')
      expect({ receipt, due: due ?? 0, ordered: entry.part === part ? quantity : 0 });
    else if (entry.part === part) receive(receipt, quantity);
  }
  return byDue();
}

function withOwnEntries(known: PartStock | undefined, entries: readonly StockEntry[]): PartStock {
  const sorted = entries.toSorted(byTime);
  const [{ part, at, period }] = sorted;
  const stock = known ?? { part, since: { at, period }, count: null, received: 0, used: 0, expected: [] };
  const last = sorted.findLast(({ kind }) => kind === 'counted');
  const isLatest =
    last && (!stock.count || (last.at - stock.count.at || stock.count.quantity - last.quantity) > 0);
  return {
    ...stock,
    since: at < stock.since.at ? { at, period } : stock.since,
    count: isLatest ? { at: last.at, period: last.period, quantity: last.quantity } : stock.count,
  };
}

export const isOfPurchase = ({ kind }: StockEntry): boolean => kind !== 'counted';

/** The parts whose stock some entries change: those that they name, and those that their receipts were for. */
function partsChangedBy(entries: readonly StockEntry[], purchases: readonly StockEntry[]): Set<string> {
  const receipts = new Set(entries.map(({ receipt }) => receipt ?? undefined));
  const others = purchases.filter(({ receipt }) => receipt !== null && receipts.has(receipt));
  return new Set([...entries, ...others].map(({ part }) => part));
}

/**
 * The stock after some stock events, but for what the floor has used. Purchases are replayed by their own times, so
 * the sequence of arrival makes no difference.
 * @param purchases the expected and received entries, these included: at least those of every part that changes,
 * and of every receipt that such a part has had
 */
export function withEntries(
  timeline: Timeline,
  stock: Stock,
  entries: readonly StockEntry[],
  purchases: readonly StockEntry[],
): Stock {
  const parts = new Map(stock.map((each) => [each.part, each]));
  for (const [part, own] of groupBy(entries, (entry) => entry.part))
    parts.set(part, withOwnEntries(parts.get(part), own));
  const [byPart, byReceipt] = [
    groupBy(purchases, ({ part }) => part),
    groupBy(purchases, ({ receipt }) => receipt),
  ];
  const changed = partsChangedBy(entries, purchases);
  return [...parts.values()]
    .map((known) => {
      const { part, count } = known;
      if (!changed.has(part)) return known;
      const own = byPart.get(part) ?? [];
      const ofReceipts = [...new Set(own.flatMap(({ receipt }) => receipt ?? []))].flatMap(
        (receipt) => byReceipt.get(receipt) ?? [],
      );
      const received = own.filter(({ kind, at }) => kind === 'received' && at > (count?.at ?? -Infinity));
      return {
        ...known,
        received: tidy(sumOf(received, ({ quantity }) => quantity)),
        expected: expectedOf(timeline, part, [...new Set([...own, ...ofReceipts])]),
      };
    })
    .sort((a, b) => compareIds(a.part, b.part));
}

/** All but what floor reports change. They use only what was reserved for them, so they leave a batch as it was. */
export const supplyFactsOf = (stock: Stock): unknown[] => stock.map(({ used, ...facts }) => facts);
