import { type Phrase, say, type Text } from '#language';
import { atStage, dateOfDay, type Period, type PlantContext } from '#production';
import { detailHeader } from '../columns/details.js';

/** A date is `YYYY-MM-DD`. */
export type OutCell = string | number | { date: string } | null | undefined;

export interface OutTable {
  name: string;
  headers: string[];
  rows: OutCell[][];
}

export type Column<T> = [header: Text, valueOf: (entry: T) => OutCell | Phrase];

/** Programs read exports by position, so a new column goes after all that a release has had. */
export function tableOf<T>(
  name: Text,
  entries: readonly T[],
  columns: readonly Column<T>[],
  language?: string,
): OutTable {
  const cellOf = (value: OutCell | Phrase): OutCell =>
    typeof value === 'object' && value !== null && 'code' in value ? say(value, language) : value;
  return {
    name: say(name, language),
    headers: columns.map(([header]) => say(header, language)),
    rows: entries.map((entry) => columns.map(([, valueOf]) => cellOf(valueOf(entry)))),
  };
}

export const listCell = (ids: readonly string[] | undefined): OutCell => ids?.join('; ');

export const periodOrDate = (value: Period | string | null | undefined): OutCell =>
  typeof value === 'string' && value.length === 10 ? { date: value } : value;

/** A column for the first or last day of a period, in a plant whose periods have dates. */
export function dateColumn<T>(
  { timeline }: PlantContext,
  header: Phrase,
  edge: 'firstDay' | 'lastDay',
  periodOf: (entry: T) => Period | null,
): Column<T>[] {
  const dates = new Map<Period | null, OutCell>([[null, null]]);
  const dateOf = (entry: T): OutCell => {
    const period = periodOf(entry);
    if (period !== null && !dates.has(period)) {
      const slot = timeline.slotOf(period);
      dates.set(period, slot && { date: dateOfDay(slot[edge]) });
    }
    return dates.get(period);
  };
  return timeline.hasDates ? [[header, dateOf]] : [];
}

/** Those of the columns in which some entry has a value, so that a plant sees only what it uses. */
export const inUse = <T>(entries: readonly T[], columns: readonly Column<T>[]): Column<T>[] =>
  columns.filter(([, valueOf]) => entries.some((entry) => (valueOf(entry) ?? '') !== ''));

/** A column for each name that some entry has among its details. */
export function detailColumns<T extends { details?: Record<string, string> }>(
  entries: readonly T[],
): Column<T>[] {
  const names = new Set(entries.flatMap(({ details = {} }) => Object.keys(details)));
  return [...names].sort().map((name) => [detailHeader(name), ({ details }) => atStage(details, name)]);
}
