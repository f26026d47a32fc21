import { hash } from 'node:crypto';
import type { EventType } from '#contracts';
import type { Instant, Period } from '../units.js';

/** An accepted event as the log keeps it. */
export interface LogEntry {
  key: string;
  source: string;
  id: string;
  type: EventType;
  /** As its sender gave it. */
  time: Instant | null;
  /** The period that it counts for. */
  period: Period;
  /** A reversal gets its order once it has met its report. */
  order: string | null;
  /** A report's stage; for a reversal sent by a terminal, the only stage whose reports it may undo. */
  stage: string | null;
  /** The key of the event that a reversal undoes. */
  reverses: string | null;
  reversed: boolean;
  data: Record<string, unknown>;
}

/** 120 bits of SHA-256, written as a version 8 UUID. */
export function keyOf(bytes: string | Buffer): string {
  const hex = hash('sha256', bytes);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(12, 15)}-8${hex.slice(15, 18)}-${hex.slice(18, 30)}`;
}

export const framed = (text: string): string => `${Buffer.byteLength(text)}:${text}`;

/** Two events with one source and id are the same event. */
export const eventKey = ({ source, id }: { source: string; id: string }): string =>
  keyOf(framed(source) + framed(id));

export function undoes(reversal: Pick<LogEntry, 'stage'>, target: Pick<LogEntry, 'type' | 'stage'>): boolean {
  return target.type === 'pbc.work.completed' && (reversal.stage === null || reversal.stage === target.stage);
}
