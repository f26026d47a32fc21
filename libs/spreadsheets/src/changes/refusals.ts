import type { Fault, PbcEvent } from '#contracts';
import { decide, type Instant, type Order, type PlantContext, PlantFacts } from '#production';

/** Why intake would refuse a new event about an order. Asking the rules themselves keeps the preview true. */
export function refusalsOf(
  event: PbcEvent,
  order: Order | undefined,
  context: PlantContext,
  at: Instant,
): Fault[] {
  const decision = decide(new PlantFacts(context, { orders: order && [order] }), event, {
    key: event.id,
    at,
  });
  return decision.kind === 'rejected' ? decision.faults : [];
}
