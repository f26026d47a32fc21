import type { AwaitedPart } from '#contracts';
import { type OrderProgress, type Period, sumOf } from '#production';
import type { Desk } from '../desk.js';
import { awaitedPartOf, lastToComeFirst, usesByOthers } from '../parts.js';
import { draftOptions } from './shortages.js';

/** The parts that keep an order from a finish, and the first finish that they allow. */
export interface Wait {
  awaitedParts: AwaitedPart[];
  earliestFinish: Period;
}

/** Undefined if the order's draft lots could have their parts to finish by then, while all others keep theirs. */
export function draftWaitOf(desk: Desk, { order }: OrderProgress, finish: Period): Wait | undefined {
  const uses = desk.candidatesOf(order.id).flatMap(({ problemOrder }) => problemOrder.uses ?? []);
  const options = uses.length > 0 ? draftOptions(desk, order.id) : [];
  const wanted = options.find((option) => option.finish === finish);
  const earliestFinish =
    options.find(({ lacking }) => lacking.length === 0)?.finish ?? desk.finishOf(order.id) ?? finish;
  if (!wanted || earliestFinish <= finish) return undefined;
  const awaitedParts = wanted.lacking.flatMap(({ part, period, quantity }) => {
    const all = sumOf(uses, (use) => (use.part === part ? use.quantity : 0));
    const awaited = awaitedPartOf(
      desk,
      [{ part, period, quantity: all }],
      usesByOthers(desk, part, order.id),
    );
    return awaited ? { ...awaited, quantity: Math.min(quantity, awaited.quantity) } : [];
  });
  return { awaitedParts: awaitedParts.sort(lastToComeFirst), earliestFinish };
}
