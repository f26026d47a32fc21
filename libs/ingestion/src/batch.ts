import { describeFaults, type EventData, type Fault, type PbcEvent, quote } from '#contracts';
import {
  conflictOf,
  floorFaults,
  groupBy,
  type Order,
  type OrderEvent,
  orderFaults,
  periodOf,
  type PlantContext,
  unknownOrder,
  withEvent,
  withoutReport,
} from '#production';
import { type CapacityEntry, eventKey, type LogEntry, type Rejection } from '#store';
import { type Outcome, type ReadMessage, rejectionOf } from './message.js';

export type HoursEntry = EventData<'pbc.hours.reported'> & { time: number };

/** Applies events in memory to what was loaded for them, and gathers what has to be written. */
export class Batch {
  readonly logged = new Map<string, LogEntry>();
  /** Entries of earlier transactions that have changed. */
  readonly amended = new Map<string, LogEntry>();
  readonly orders = new Map<string, Order>();
  readonly capacityChanges: CapacityEntry[] = [];
  readonly hours: HoursEntry[] = [];
  /** The keys of the events that are now in the log, whether new or not. */
  readonly settledKeys: string[] = [];
  /** By their event's key, where they have one. */
  private readonly rejected = new Map<string | null, Rejection[]>();
  private readonly known: Map<string, LogEntry>;
  private readonly waitingReversals: Map<string | null, LogEntry[]>;

  constructor(
    private readonly context: PlantContext,
    known: readonly LogEntry[],
    private readonly retired: ReadonlySet<string>,
    readonly loaded: ReadonlyMap<string, Order>,
    readonly receivedAt: Date,
  ) {
    this.known = new Map(known.map((entry) => [entry.key, entry]));
    const waiting = [...this.known.values()].filter(
      ({ reverses, order }) => reverses !== null && order === null,
    );
    this.waitingReversals = groupBy(waiting, ({ reverses }) => reverses);
  }

  get rejections(): Rejection[] {
    return [...this.rejected.values()].flat();
  }

  /** @param key that of the message's event, if it is valid */
  apply(message: ReadMessage, key: string): Outcome {
    if (!message.event.ok) return this.reject(message, message.event.faults);
    const event = message.event.value;
    const isDuplicate = this.known.has(key) || this.retired.has(key);
    const faults = isDuplicate ? [] : this.faultsOf(event, message.stage);
    if (faults.length > 0) return this.reject(message, faults);
    this.settledKeys.push(key);
    // Sent again mended, which resolves a dead letter whether or not the two share a transaction.
    this.rejected.delete(key);
    if (isDuplicate) return { kind: 'duplicate' };

    const { source, id, type, data } = event;
    const time = event.time === undefined ? null : Date.parse(event.time);
    this.accept(event, {
      key,
      source,
      id,
      type,
      time,
      data,
      period: this.context.timeline.open,
      order: null,
      stage: message.stage ?? null,
      reverses: null,
      reversed: false,
    });
    return { kind: 'accepted' };
  }

  private reject(message: ReadMessage, faults: Fault[]): Outcome {
    const reason = describeFaults(faults, 'the event');
    const rejection = rejectionOf(message, reason);
    const alike = this.rejected.get(rejection.eventKey);
    if (alike) alike.push(rejection);
    else this.rejected.set(rejection.eventKey, [rejection]);
    return { kind: 'rejected', reason };
  }

  private faultsOf(event: PbcEvent, terminalStage: string | undefined): Fault[] {
    switch (event.type) {
      case 'pbc.order.placed':
      case 'pbc.order.changed': {
        const conflict = conflictOf(this.order(event.data.order), event);
        return conflict ? [conflict] : orderFaults(this.context, event.data);
      }
      case 'pbc.order.cancelled':
        return [];
      case 'pbc.work.reversed': {
        if (this.retired.has(eventKey(event.data))) {
          const message = `names ${quote(event.data.id)}, which is past the retention time and can no longer be undone`;
          return [{ field: 'data.id', message }];
        }
        const target =
          eventKey(event.data) === eventKey(event)
            ? { ...event, stage: null }
            : this.known.get(eventKey(event.data));
        if (!target || undoes({ stage: terminalStage ?? null }, target)) return [];
        const what =
          target.type === 'pbc.work.completed'
            ? 'a report of another stage'
            : `a ${target.type}, not a report`;
        return [{ field: 'data.id', message: `names ${quote(event.data.id)}, which is ${what}` }];
      }
      default:
        return floorFaults(this.context, event.data);
    }
  }

  private accept(event: PbcEvent, entry: LogEntry): void {
    const time = entry.time ?? this.receivedAt.getTime();
    switch (event.type) {
      case 'pbc.capacity.changed':
        this.capacityChanges.push({ ...event.data, key: entry.key, time });
        return this.log(entry);
      case 'pbc.hours.reported':
        this.hours.push({ ...event.data, time });
        return this.log(entry);
      case 'pbc.work.reversed':
        return this.acceptReversal({ ...entry, reverses: eventKey(event.data) }, eventKey(event.data));
      default:
        return this.acceptForOrder(event, entry);
    }
  }

  private acceptForOrder(event: OrderEvent, blank: LogEntry): void {
    const { order } = event.data;
    const stage = event.type === 'pbc.work.completed' ? event.data.stage : null;
    const entry = { ...blank, order, stage, period: periodOf(this.context, event) };
    this.log(entry);
    this.orders.set(order, withEvent(this.order(order), event, entry.period));
    for (const reversal of this.waitingReversals.get(entry.key) ?? [])
      this.acceptReversal(reversal, entry.key);
  }

  /** A reversal that comes before its report waits in the log for it. */
  private acceptReversal(reversal: LogEntry, reportKey: string): void {
    const report = this.known.get(reportKey);
    if (!report?.order || !undoes(reversal, report)) {
      this.waitingReversals.set(reportKey, [...(this.waitingReversals.get(reportKey) ?? []), reversal]);
      return this.log(reversal);
    }
    this.log({ ...reversal, order: report.order });
    this.log({ ...report, reversed: true });
    this.orders.set(
      report.order,
      withoutReport(this.order(report.order), { source: report.source, id: report.id }),
    );
  }

  private log(entry: LogEntry): void {
    const isEarlier = this.known.has(entry.key) && !this.logged.has(entry.key);
    (isEarlier ? this.amended : this.logged).set(entry.key, entry);
    this.known.set(entry.key, entry);
  }

  private order(id: string): Order {
    return this.orders.get(id) ?? this.loaded.get(id) ?? unknownOrder(id);
  }
}

function undoes(reversal: Pick<LogEntry, 'stage'>, target: Pick<LogEntry, 'type' | 'stage'>): boolean {
  return target.type === 'pbc.work.completed' && (reversal.stage === null || reversal.stage === target.stage);
}
