import type { Timeline } from '../calendar/timeline.js';
import type { Effects } from '../events/plant-facts.js';
import type { Order } from '../orders/order.js';
import type { PlantContext } from '../plant-context.js';
import { tidy } from '../units.js';
import type { FormerBill } from './former-bills.js';
import { isOfPurchase, type PartStock, type Stock, type StockEntry, withEntries } from './stock.js';
import { isActiveAfter, rereadFrom, withOrdersChanged, withUseReread } from './use.js';

/** A plant's stock in memory. Intake takes the same steps, and loads only what each needs. */
export class StockLedger {
  stock: Stock = [];
  formerBills: readonly FormerBill[] = [];
  private readonly purchases: StockEntry[] = [];

  /** @param orders all of the plant's, after the effects */
  record({ plant, timeline }: PlantContext, effects: Effects, orders: Iterable<Order>): void {
    const history = { plant, formerBills: this.formerBills };
    const before = (this.stock = withOrdersChanged(history, this.stock, [...effects.orders.values()]));
    if (effects.stock.length === 0) return;
    for (const entry of effects.stock.filter(isOfPurchase)) this.purchases.push(entry);
    const after = withEntries(timeline, before, effects.stock, this.purchases);
    const from = rereadFrom(before, after);
    const active = from === Infinity ? [] : [...orders].filter((order) => isActiveAfter(order, from));
    this.stock = withUseReread(history, before, after, active);
  }
}

/** Entries from before all others, which leave a part's receipts as they stand. */
function standingPurchases({ part, expected }: PartStock): StockEntry[] {
  return expected.flatMap(({ receipt, due, ordered, quantity }): StockEntry[] => {
    const entry = { key: '', at: -Infinity, period: 0, part, receipt, due };
    return [
      { ...entry, kind: 'expected', quantity: ordered },
      { ...entry, kind: 'received', quantity: tidy(ordered - quantity) },
    ];
  });
}

/** The stock after entries that are later than every event so far, as a what-if's are. It needs no history. */
export function withLatestEntries(timeline: Timeline, stock: Stock, entries: readonly StockEntry[]): Stock {
  if (entries.length === 0) return stock;
  const known = new Map(stock.map((each) => [each.part, each]));
  const purchases = [...stock.flatMap(standingPurchases), ...entries.filter(isOfPurchase)];
  return withEntries(timeline, stock, entries, purchases).map((part) => {
    const was = known.get(part.part);
    if (!was || was === part) return part;
    return part.count === was.count
      ? { ...part, received: tidy(was.received + part.received) }
      : { ...part, used: 0 };
  });
}
