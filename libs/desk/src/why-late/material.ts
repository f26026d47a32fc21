import type { AwaitedPart } from '#contracts';
import { type OrderProgress, type PartWait, type Period, sumOf } from '#production';
import type { Desk } from '../desk.js';
import { awaitedPartOf, byPart, usesByOthers } from '../parts.js';
import { soonestFinishOf } from '../placed-lot.js';
import { draftOptions } from './shortages.js';

/** The parts that keep an order from a finish, and the first finish that they allow. */
export interface Wait {
  awaitedParts: AwaitedPart[];
  earliestFinish: Period;
}

const awaited = ({ part, quantity, arrives, delay, receipt }: PartWait): AwaitedPart => ({
  part,
  quantity,
  neededIn: arrives - delay,
  availableIn: arrives,
  receipt,
});

/** The parts that an order's lots wait for in the plan, of those waits that are asked about. */
export const partsHolding = (
  desk: Desk,
  order: string,
  isAsked: (wait: PartWait) => boolean,
): AwaitedPart[] =>
  byPart(
    (desk.schedule.waits.get(order) ?? []).filter((wait) => wait.delay > 0 && isAsked(wait)).map(awaited),
  );

/** A made part that lacks holds a lot's start back until it could be made. */
function soonestWithMadeParts(desk: Desk, order: string): Period {
  const lots = desk.candidatesOf(order).map(({ earliestStart, flow, problemOrder }) => ({
    flow,
    earliestStart: Math.max(earliestStart, (problemOrder.earliestStart ?? 1) + desk.shift),
  }));
  return soonestFinishOf(lots);
}

/** Undefined if the order's draft lots could have their parts to finish by then, while all others keep theirs. */
export function draftWaitOf(desk: Desk, { order }: OrderProgress, finish: Period): Wait | undefined {
  const uses = desk.candidatesOf(order.id).flatMap(({ problemOrder }) => problemOrder.uses ?? []);
  const options = uses.length > 0 ? draftOptions(desk, order.id) : [];
  const made = soonestWithMadeParts(desk, order.id);
  const covered = options.find(({ lacking }) => lacking.length === 0)?.finish;
  const earliestFinish = covered ?? (options.length > 0 ? desk.finishOf(order.id) : undefined) ?? made;
  if (earliestFinish <= finish) return undefined;
  const { lacking = [] } = options.find((option) => option.finish >= finish) ?? {};
  const awaitedParts = byPart([
    ...lacking.flatMap(({ part, period, quantity }) => {
      const all = sumOf(uses, (use) => (use.part === part ? use.quantity : 0));
      const wait = awaitedPartOf(desk, [{ part, period, quantity: all }], usesByOthers(desk, part, order.id));
      return wait ? { ...wait, quantity: Math.min(quantity, wait.quantity) } : [];
    }),
    ...(made > finish
      ? partsHolding(desk, order.id, ({ state, source }) => state === 'draft' && source === 'making')
      : []),
  ]);
  return awaitedParts.length > 0 ? { awaitedParts, earliestFinish } : undefined;
}
