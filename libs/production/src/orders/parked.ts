import { quote } from '#contracts';
import { compareIds } from '../collections.js';
import { type Parked, parkedFor } from './order.js';
import type { OrderProgress } from './progress.js';
import { precedes, type Stamp } from './stamps.js';
import { endedMessage, isEnded } from './status.js';

export const DONE_MESSAGE = 'is done; raise its quantity or send work back to go on with it';

/** The events of a placed order that have no effect as things stand. */
export function parkedOf({ order, amendments, counts, phase, stop, finish }: OrderProgress): Parked[] {
  const parked = [...amendments.parked, ...counts.parked];
  const park = (stamp: Stamp, message: string): number =>
    parked.push(parkedFor(stamp, `data.order ${quote(order.id)} ${message}`));
  // A later split or change may be what made the order done.
  const amended = [
    ...amendments.changes.map(({ stamp }) => stamp),
    ...amendments.splits.map(({ split }) => split),
  ];
  const isAfterFinish = (stamp: Stamp): boolean =>
    phase === 'done' &&
    !!finish &&
    precedes(finish.report, stamp) &&
    amended.every(({ at }) => at < stamp.at);
  if (stop && stop.status !== 'closed' && stop !== order.life.origin?.status && isAfterFinish(stop))
    park(stop, DONE_MESSAGE);
  for (const expedite of order.life.expedites ?? []) {
    if (isAfterFinish(expedite)) park(expedite, DONE_MESSAGE);
    else if (isEnded(stop) && stop.at < expedite.at) park(expedite, endedMessage(stop));
  }
  return parked.sort((a, b) => compareIds(a.source, b.source) || compareIds(a.id, b.id));
}
