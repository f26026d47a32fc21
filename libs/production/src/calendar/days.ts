import { DateTime } from 'luxon';
import type { Instant, Minutes } from '../units.js';

/** A date with no zone, as days since 1970. Counting periods needs no more than this. */
export type Day = number & { readonly unit?: 'day' };

export const MINUTES_A_DAY = 1440;
export const MINUTE_MS = 60_000;
const DAY_MS = MINUTES_A_DAY * MINUTE_MS;

export const dayOfDate = (date: string): Day => Date.parse(`${date.slice(0, 10)}T00:00:00Z`) / DAY_MS;
export const dateOfDay = (day: Day): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

/** 0 is Monday. */
export const weekdayOf = (day: Day): number => (((day + 3) % 7) + 7) % 7;

export function dayAt(instant: Instant, zone: string): Day {
  return Math.floor((instant + DateTime.fromMillis(instant, { zone }).offset * MINUTE_MS) / DAY_MS);
}

const hasOffset = (text: string): boolean => /T.*(Z|[+-]\d\d:\d\d)$/.test(text);

/** A time with an offset falls on the plant's own date; any other text already is a local date. */
export function dayOfText(text: string, zone: string): Day {
  return hasOffset(text) ? dayAt(Date.parse(text), zone) : dayOfDate(text);
}

/** Each roll lays the same days out again, and looking up a zone's offset is slow. */
const instants = new Map<string, Instant>();
const MOST_INSTANTS = 20_000;

/** A clock time that happens twice means its first time; one that is skipped moves forward with the clock. */
export function instantAt(day: Day, clockMinutes: Minutes, zone: string): Instant {
  const key = `${day}/${clockMinutes}/${zone}`;
  const known = instants.get(key);
  if (known !== undefined) return known;
  const local = DateTime.fromMillis(day * DAY_MS + clockMinutes * MINUTE_MS, { zone: 'utc' });
  const candidates = local.setZone(zone, { keepLocalTime: true }).getPossibleOffsets();
  const instant = Math.min(...candidates.map((candidate) => candidate.toMillis()));
  if (instants.size >= MOST_INSTANTS) instants.clear();
  instants.set(key, instant);
  return instant;
}

/** Undefined for a date with no time of day. A time with no offset is on the plant's own clock. */
export function instantOfText(text: string, zone: string): Instant | undefined {
  if (!text.includes('T')) return undefined;
  if (hasOffset(text)) return Date.parse(text);
  const day = dayOfDate(text);
  return instantAt(day, (Date.parse(`${text}Z`) - day * DAY_MS) / MINUTE_MS, zone);
}
