import {
  type Effects,
  isActiveAfter,
  isOfPurchase,
  partsTakenBy,
  rereadFrom,
  withEntries,
  withOrdersChanged,
  withUseReread,
} from '#production';
import type { PlantWriter } from '#store';

/** Takes what reports have used from the stock, and applies stock events. The changed orders are stored already. */
export async function recordStock(writer: PlantWriter, effects: Effects): Promise<void> {
  const { stocks, counters, context } = writer;
  const entries = effects.stock;
  const changes = counters.tracksStock
    ? [...effects.orders.values()].filter(
        ({ before, after }) => before.reports.length + after.reports.length > 0,
      )
    : [];
  if (entries.length + changes.length === 0) return;

  const history = await stocks.billHistory(context.plant);
  const changed = changes.flatMap(({ before, after }) => [before, after]);
  const stored = await stocks.load(entries.length > 0 ? undefined : partsTakenBy(history, changed));
  let stock = withOrdersChanged(history, stored, changes);
  if (entries.length > 0) {
    writer.update({ tracksStock: true });
    await stocks.savePurchases(entries.filter(isOfPurchase));
    const after = withEntries(context.timeline, stock, entries, await stocks.purchasesFor(entries));
    const from = rereadFrom(stock, after);
    const orders = from === Infinity ? [] : await writer.orders.reportedAfter(from);
    stock = withUseReread(
      history,
      stock,
      after,
      orders.filter((order) => isActiveAfter(order, from)),
    );
  }
  const unchanged = new Set(stored);
  await stocks.save(stock.filter((part) => !unchanged.has(part)));
}
