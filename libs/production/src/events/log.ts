import { hash } from 'node:crypto';
import type { EventData, EventType } from '#contracts';
import type { Report } from '../orders/order.js';
import type { Stamp } from '../orders/stamps.js';
import type { Instant, Period } from '../units.js';

/** By what it may send. An admin is a `planner`, Kafka is `ingest`, and `pbc` is an import, a what-if or a correction. */
export type Sender = 'terminal' | 'ingest' | 'planner' | 'pbc';

export interface EventName {
  source: string;
  id: string;
}

/** An accepted event as the log keeps it. */
export interface LogEntry {
  key: string;
  source: string;
  id: string;
  type: EventType;
  /** As its sender gave it. */
  time: Instant | null;
  /** When it happened: its time, or its arrival if it has no time or one in the future. */
  at: Instant;
  /** The period that it counts for. */
  period: Period;
  /** A reversal gets its order once it has met its report. */
  order: string | null;
  /** The id of the stage that it names; for a reversal sent by a terminal, the only stage whose reports it may undo. */
  stage: string | null;
  /** The id of the centre that it names, as its `centre` or its `stage`; for a reversal, that of its terminal. */
  centre?: string | null;
  /** The key of the event that a reversal undoes. */
  reverses: string | null;
  reversed: boolean;
  data: Record<string, unknown>;
  /** Null if a release that kept no senders stored it. */
  sender?: Sender | null;
}

/** What retention keeps of an event: enough to tell a repeat from another event under its id. */
export interface RetiredEvent extends Pick<LogEntry, 'key' | 'sender' | 'stage' | 'centre'> {
  /** Of its type and data. Null if a release that kept only keys retired it. */
  digest: string | null;
}

/** 120 bits of SHA-256, written as a version 8 UUID. */
export function keyOf(bytes: string | Buffer): string {
  const hex = hash('sha256', bytes);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

export const framed = (text: string): string => `${Buffer.byteLength(text)}:${text}`;

/** No two events in the log have one source and id. */
export const eventKey = ({ source, id }: EventName): string => keyOf(framed(source) + framed(id));

type Stamped = Pick<LogEntry, 'source' | 'id' | 'time' | 'at' | 'period'>;

export const stampOf = ({ source, id, time, at, period }: Stamped): Stamp => ({
  source,
  id,
  time: time ?? undefined,
  at,
  period,
});

/** Of a `pbc.work.completed`. */
export function reportOf({
  source,
  id,
  time,
  at,
  period,
  stage,
  centre,
  data,
}: Stamped & Pick<LogEntry, 'stage' | 'centre' | 'data'>): Report {
  const { good, scrap = 0, lot, operation } = data as EventData<'pbc.work.completed'>;
  const report: Report = {
    source,
    id,
    time: time ?? undefined,
    at,
    period,
    stage: stage ?? '',
    good,
    scrap,
    lot,
    operation,
  };
  if (centre) report.centre = centre;
  return report;
}

const REVERSIBLE: readonly EventType[] = ['pbc.work.completed', 'pbc.work.returned', 'pbc.order.expedited'];

export const isReversible = ({ type }: LogEntry): boolean => REVERSIBLE.includes(type);

export const undoes = (reversal: LogEntry, target: LogEntry): boolean =>
  isReversible(target) &&
  (reversal.stage === null || reversal.stage === target.stage) &&
  (!reversal.centre || reversal.centre === target.centre);
