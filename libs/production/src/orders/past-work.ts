import type { Plant } from '../plant.js';
import type { PlacedOrder, Work } from './order.js';
import { byPeriodAndTime, type Stamp } from './stamps.js';
import { type Amendments, givesWork, termsOf } from './terms.js';
import { workAt } from './work.js';

interface ChangedOrder {
  plant: Plant;
  order: PlacedOrder;
  amendments: Amendments;
}

/** The first change that gave an order other work after an event. */
export function workChangeAfter({ amendments }: ChangedOrder, stamp: Stamp): Stamp | undefined {
  return amendments.changes
    .flatMap((change) => (givesWork(change) && byPeriodAndTime(stamp, change.stamp) < 0 ? change.stamp : []))
    .sort(byPeriodAndTime)
    .at(0);
}

/** A stage's work as it was when an event happened, where a change has replaced it since. */
export function workWhen(changed: ChangedOrder, today: Work, stamp: Stamp): Work {
  const { plant, order, amendments } = changed;
  const until = workChangeAfter(changed, stamp);
  if (!until) return today;
  const changes = amendments.changes.filter((change) => byPeriodAndTime(change.stamp, until) < 0);
  const lot = order.lots.at(0);
  const isFrozen =
    lot &&
    (lot.isMidPeriod ? lot.start < until.period : lot.start <= until.period) &&
    !changes.some((each) => givesWork(each) && each.stamp.period >= lot.start);
  const frozen = isFrozen ? lot.route.find(({ stage }) => stage === today.stage) : undefined;
  return frozen ?? workAt(plant, termsOf({ ...order, changes }), today.stage);
}
