import type { Fault, PbcEvent } from '#contracts';
import { type Instant, type Order, type PlantContext, PlantFacts } from '#production';

/** Why intake would refuse the next event. */
export type Refusals = (event: PbcEvent) => Fault[];

/** Tries new events in sequence on a copy of some orders. Asking the rules themselves keeps the preview true. */
export function refusalsAmong(orders: readonly Order[], context: PlantContext, now: Instant): Refusals {
  const facts = new PlantFacts(context, { orders });
  let at = now;
  return (event) => {
    const decision = facts.apply(event, { key: event.id, at: at++ });
    return decision.kind === 'rejected' ? decision.faults : [];
  };
}
