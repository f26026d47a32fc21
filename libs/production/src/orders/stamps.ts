import { compareIds } from '../collections.js';
import type { Instant, Period } from '../units.js';

/** What identifies an event, and places it among the others. */
export interface Stamp {
  source: string;
  id: string;
  /** As its sender gave it. */
  time?: Instant;
  /** When it happened: its time, or its arrival if it has no time or one in the future. */
  at: Instant;
  /** The period that it counts for. */
  period: Period;
}

/** Sorts events the same way however they arrived. */
export function compareStamps(a: Stamp, b: Stamp): number {
  return (a.time ?? 0) - (b.time ?? 0) || compareIds(a.source, b.source) || compareIds(a.id, b.id);
}

export const byTime = (a: Stamp, b: Stamp): number => a.at - b.at || compareStamps(a, b);

/** As the floor's history has them: a late report belongs to the period that it names. */
export const byPeriodAndTime = (a: Stamp, b: Stamp): number => a.period - b.period || byTime(a, b);

/** True only if the events themselves say so, and not merely their arrival. */
export function precedes(a: Stamp, b: Stamp): boolean {
  if (a.period !== b.period) return a.period < b.period;
  return a.time !== undefined && b.time !== undefined && a.at < b.at;
}

export const isSameEvent = (a: Pick<Stamp, 'source' | 'id'>, b: Pick<Stamp, 'source' | 'id'>): boolean =>
  a.id === b.id && a.source === b.source;
