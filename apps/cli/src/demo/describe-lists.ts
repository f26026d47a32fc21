import { type Item, itemsOf, type Release, rounded } from '#contracts';
import { mention, type Naming } from '#language';
import { groupBy, sumOf } from '#production';
import { commandText, said } from '../language.js';

const text = commandText('demoCommand');

function sharedSetups(releases: readonly Release[], naming?: Naming): string[] {
  const savings = releases.flatMap((release) => {
    const minutes = sumOf(itemsOf(release), ({ savedSetupMinutes = 0 }) => savedSetupMinutes);
    return minutes > 0
      ? text.saving({ minutes: rounded(minutes), stage: said(mention.place(release.stage), naming) })
      : [];
  });
  return savings.length > 0 ? [text.savings({ savings: savings.join(', ') })] : [];
}

function ordersInLots(fresh: readonly Item[], isInLots: (order: string) => boolean): string[] {
  const byOrder = groupBy(
    fresh.filter(({ order, list }) => isInLots(order) && list !== 'express'),
    ({ order }) => order,
  );
  return [...byOrder].map(([order, items]) => {
    const lots = items
      .toSorted((a, b) => a.lot - b.lot)
      .map(({ lot, quantity }) => text.lot({ lot, count: quantity }));
    return text.lots({ order, lots: lots.join(', ') });
  });
}

/** What the lists hold that a roll's table does not show: shared set-ups, and the lots of split orders that start now. */
export const describeLists = (
  releases: readonly Release[],
  isInLots: (order: string) => boolean,
  naming?: Naming,
): string[] => [...sharedSetups(releases, naming), ...ordersInLots(itemsOf(releases[0]), isInLots)];
