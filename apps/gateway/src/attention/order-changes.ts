import { ORDER_CHANGES, type OrderChanges, type OrderChangesQuery } from '#contracts';
import { changedOrdersOf, productNameOf, yesterdayOf } from '#production';
import type { PlantReader } from '#store';

export async function listOrderChanges(
  { standings, orders, context }: PlantReader,
  { kind, offset, limit }: OrderChangesQuery,
): Promise<OrderChanges> {
  const taken = await standings.nearest(yesterdayOf(context));
  const changed = taken ? changedOrdersOf(await standings.differing(taken)) : [];
  const having = (wanted: typeof kind): typeof changed =>
    changed.filter(({ kinds }) => !wanted || kinds.includes(wanted));
  const found = having(kind);
  const page = found.slice(offset, offset + limit);
  const summaries = await orders.summaries(page.map(({ order }) => order));
  const byOrder = new Map(summaries.map(({ flags, ...summary }) => [summary.order, summary]));
  const counts = ORDER_CHANGES.map((each) => [each, having(each).length]);
  return {
    since: taken ? { period: taken.period, at: taken.takenAt.toISOString() } : null,
    counts: Object.fromEntries(counts) as OrderChanges['counts'],
    total: found.length,
    orders: page.flatMap((change) => {
      const summary = byOrder.get(change.order);
      return summary
        ? { ...summary, productName: productNameOf(context.plant, summary.product), ...change }
        : [];
    }),
  };
}
