import { counted, figure, type Item, itemsOf, type Release } from '#contracts';
import { groupBy, sumOf } from '#production';

function sharedSetups(releases: readonly Release[]): string[] {
  const savings = releases.flatMap((release) => {
    const minutes = sumOf(itemsOf(release), ({ savedSetupMinutes = 0 }) => savedSetupMinutes);
    return minutes > 0 ? `${figure(minutes)} min at ${release.stage}` : [];
  });
  return savings.length > 0 ? [`family set-ups save ${savings.join(', ')}`] : [];
}

function ordersInLots(fresh: readonly Item[], isInLots: (order: string) => boolean): string[] {
  const byOrder = groupBy(
    fresh.filter(({ order, list }) => isInLots(order) && list !== 'express'),
    ({ order }) => order,
  );
  return [...byOrder].map(([order, items]) => {
    const lots = items
      .toSorted((a, b) => a.lot - b.lot)
      .map(({ lot, quantity }) => `lot ${lot} of ${counted(quantity, 'pair')}`);
    return `split order ${order} starts ${lots.join(', ')}`;
  });
}

/** What the lists hold that a roll's table does not show: shared set-ups, and the lots of split orders that start now. */
export const describeLists = (
  releases: readonly Release[],
  isInLots: (order: string) => boolean,
): string[] => [...sharedSetups(releases), ...ordersInLots(itemsOf(releases[0]), isInLots)];
