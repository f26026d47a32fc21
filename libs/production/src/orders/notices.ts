import { type Fault, fault, faultsPhrase, quote } from '#contracts';
import { joined, type Phrase, worded } from '#language';
import type { Flag, Order, Parked } from './order.js';
import type { Stamp } from './stamps.js';

// What the rules say about an order. Each of these writes out its English, so make one only once it is known to apply.

export const flag = (kind: Flag['kind'], message: Phrase, about?: Pick<Flag, 'stage' | 'part'>): Flag => ({
  kind,
  ...about,
  ...worded({ message }),
});

/** `data.order "A" is held…` */
export const orderFault = ({ id }: Order, why: Phrase): Fault =>
  fault('data.order', joined([quote(id), why]));

export const parkedFor = ({ source, id }: Stamp, faults: readonly Fault[]): Parked => ({
  source,
  id,
  ...worded({ reason: faultsPhrase(faults) }),
});
