import type { PbcEvent } from '#contracts';
import type { CapacityEntry } from '../capacity.js';
import { type Order, unknownOrder } from '../orders/order.js';
import type { Absence } from '../people.js';
import type { HoursEntry } from '../planning/cells.js';
import type { PlantContext } from '../plant-context.js';
import type { StockEntry } from '../stock/stock.js';
import { type Decision, decide } from './decide.js';
import { evolve } from './evolve.js';
import type { Arrival, Facts } from './facts.js';
import type { LogEntry, RetiredEvent } from './log.js';

/** What a run of events has changed. */
export interface Effects {
  logged: Map<string, LogEntry>;
  /** Entries from before the run. */
  amended: Map<string, LogEntry>;
  orders: Map<string, { before: Order; after: Order }>;
  capacity: CapacityEntry[];
  hours: HoursEntry[];
  absences: Absence[];
  stock: StockEntry[];
}

export interface KnownFacts {
  orders?: readonly Order[];
  log?: readonly LogEntry[];
  retired?: readonly RetiredEvent[];
}

const noEffects = (): Effects => ({
  logged: new Map(),
  amended: new Map(),
  orders: new Map(),
  capacity: [],
  hours: [],
  absences: [],
  stock: [],
});

/** Facts in memory: those that some events concern, or all of a simulated plant's. */
export class PlantFacts implements Facts {
  readonly orders: Map<string, Order>;
  private readonly log = new Map<string, LogEntry>();
  private readonly retiredEvents: Map<string, RetiredEvent>;
  private readonly awaiting = new Map<string, LogEntry[]>();
  private effects = noEffects();

  constructor(
    public context: PlantContext,
    { orders = [], log = [], retired = [] }: KnownFacts = {},
  ) {
    this.orders = new Map(orders.map((order) => [order.id, order]));
    this.retiredEvents = new Map(retired.map((event) => [event.key, event]));
    for (const entry of log) this.remember(entry);
  }

  order(id: string): Order {
    return this.orders.get(id) ?? unknownOrder(id);
  }

  logged(key: string): LogEntry | undefined {
    return this.log.get(key);
  }

  retired(key: string): RetiredEvent | undefined {
    return this.retiredEvents.get(key);
  }

  reversalsAwaiting(key: string): readonly LogEntry[] {
    return this.awaiting.get(key)?.filter((reversal) => this.log.get(reversal.key)?.order === null) ?? [];
  }

  apply(event: PbcEvent, arrival: Arrival): Decision {
    const decision = decide(this, event, arrival);
    if (decision.kind !== 'accepted') return decision;
    const { log, orders = [], capacity, hours, absence, stock } = evolve(this, event, decision.entry);
    const { effects } = this;
    for (const entry of log) {
      const isEarlier = this.log.has(entry.key) && !effects.logged.has(entry.key);
      (isEarlier ? effects.amended : effects.logged).set(entry.key, entry);
      this.remember(entry);
    }
    for (const after of orders) {
      const before = effects.orders.get(after.id)?.before ?? this.order(after.id);
      effects.orders.set(after.id, { before, after });
      this.orders.set(after.id, after);
    }
    if (capacity) effects.capacity.push(capacity);
    if (hours) effects.hours.push(hours);
    if (absence) effects.absences.push(absence);
    if (stock) effects.stock.push(stock);
    return decision;
  }

  /** All since it was last asked. */
  takeEffects(): Effects {
    const { effects } = this;
    this.effects = noEffects();
    return effects;
  }

  private remember(entry: LogEntry): void {
    const { key, reverses, order } = entry;
    if (reverses !== null && order === null && !this.log.has(key))
      this.awaiting.set(reverses, [...(this.awaiting.get(reverses) ?? []), entry]);
    this.log.set(key, entry);
  }
}
