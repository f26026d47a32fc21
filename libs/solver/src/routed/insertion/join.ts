import { NONE } from '../../core/instance.js';
import { joined } from '../../insertion/plain-seater.js';
import type { ProblemOrder } from '../../model.js';
import { findFirstPeriods, type RoutedInstance } from '../model/instance.js';
import { linkLots } from '../model/lots.js';
import { flattenParts, type Parts } from '../model/parts.js';
import { flattenVisits } from '../model/visits.js';
import { instanceWith } from '../model/shape.js';

/** Joins two arrays of range starts. */
function joinedRanges(head: Int32Array, tail: Int32Array): Int32Array {
  return joined(
    head,
    tail.subarray(1).map((start) => start + head[head.length - 1]),
  );
}

function joinedParts(
  { parts, orderCount, stage }: RoutedInstance,
  added: Parts | undefined,
  lots: number,
): Parts | undefined {
  if (!added) return parts && { ...parts, firstUse: joinedRanges(parts.firstUse, new Int32Array(lots + 1)) };
  const none = new Int32Array(0);
  return {
    ...added,
    firstUse: joinedRanges(parts?.firstUse ?? new Int32Array(orderCount + 1), added.firstUse),
    part: joined(parts?.part ?? none, added.part),
    quantity: joined(parts?.quantity ?? new Float64Array(0), added.quantity),
    periodsBefore: joined(parts?.periodsBefore ?? none, added.periodsBefore),
    visit: joined(
      parts?.visit ?? none,
      added.visit.map((visit) => visit + stage.length),
    ),
  };
}

/** The instance with the lots of one more order after its own orders, at the cost of reading only those. */
export function withLots(instance: RoutedInstance, lots: ProblemOrder[]): RoutedInstance {
  const count = instance.orderCount;
  const own = { ...instance.problem, orders: lots.map((lot) => ({ ...lot, lotOf: '' })) };
  const added = flattenVisits(own, instance.resources, new Map(instance.families));
  const links = linkLots(own);
  const wider = instanceWith(instance, {
    problem: { ...own, orders: [...instance.problem.orders, ...lots] },
    orderCount: count + lots.length,
    families: added.families,
    choices: instance.choices.concat(added.choices),
    parts: joinedParts(instance, flattenParts(own, added), lots.length),
    irregularUntil: instance.horizon,
  });
  for (const key of ['stay', 'firstVisit', 'firstTask'] as const)
    wider[key] = joinedRanges(instance[key], added[key]);
  for (const key of ['size', 'weight', 'due', 'release', 'taskMinutes', 'setup'] as const)
    wider[key] = joined(instance[key], added[key]);
  for (const key of [
    'mostExtra',
    'stage',
    'leastSpan',
    'mostSpan',
    'previousSpan',
    'family',
    'previousCentre',
  ] as const)
    wider[key] = joined(instance[key], added[key]);
  wider.isChosen = joined(instance.isChosen, added.isChosen);
  for (const key of ['lotBefore', 'lotAfter', 'firstLot', 'lastLot'] as const)
    wider[key] = joined(
      instance[key],
      links[key].map((lot) => (lot === NONE ? NONE : lot + count)),
    );
  for (const key of ['first', 'pinned', 'previous'] as const)
    wider[key] = joined(
      instance[key],
      lots.map(() => NONE),
    );
  findFirstPeriods(
    wider,
    lots.map((_, at) => count + at),
  );
  return wider;
}
