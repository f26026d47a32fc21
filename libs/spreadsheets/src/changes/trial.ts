import type { Fault, PbcEvent } from '#contracts';
import { type Instant, type Order, type PlantContext, PlantFacts } from '#production';

/** Tries new events in sequence on a copy of some orders. Asking the rules themselves keeps the preview true. */
export class Trial {
  private readonly facts: PlantFacts;

  constructor(
    orders: readonly Order[],
    context: PlantContext,
    private at: Instant,
  ) {
    this.facts = new PlantFacts(context, { orders });
  }

  /** Why intake would refuse the first of these that it refuses. */
  faultsOf(events: readonly PbcEvent[]): Fault[] {
    for (const event of events) {
      const decision = this.facts.apply(event, { key: event.id, at: this.at++ });
      if (decision.kind === 'rejected') return decision.faults;
    }
    return [];
  }

  /** As the events so far have left it. */
  order(id: string): Order {
    return this.facts.order(id);
  }
}
