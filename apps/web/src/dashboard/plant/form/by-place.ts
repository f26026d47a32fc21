import { typed } from './typed.js';

/** What is typed for each stage or centre, by the key of its row. */
export type ByPlace = ReadonlyMap<string, string>;

/** The id that a stage or centre has now, from the key of its row. */
export type IdOf = (key: string) => string;

export const typedByPlace = (stored: Record<string, string | number> = {}): ByPlace =>
  new Map(Object.entries(stored).map(([place, value]) => [place, typed(value)]));

export const withEntry = <T>(map: ReadonlyMap<string, T>, key: string, value: T): Map<string, T> =>
  new Map(map).set(key, value);

export const withoutEntries = <T>(map: ReadonlyMap<string, T>, keys: readonly string[]): Map<string, T> =>
  new Map([...map].filter(([key]) => !keys.includes(key)));

export const recordOf = <T>(
  entries: (readonly [key: string, value: T])[],
  idOf: IdOf,
): Record<string, T> | undefined =>
  entries.length > 0 ? Object.fromEntries(entries.map(([key, value]) => [idOf(key), value])) : undefined;

export const filledIn = (map: ByPlace): [key: string, text: string][] =>
  [...map].filter(([, text]) => text.trim() !== '');

export const numbersOf = (map: ByPlace, idOf: IdOf): Record<string, number> | undefined =>
  recordOf(
    filledIn(map).map(([key, text]) => [key, Number(text)]),
    idOf,
  );

/** Rows that each name their stage, as lists by stage. */
export function listsOf<R extends { stage: string }, T>(
  rows: readonly R[],
  entryOf: (row: R) => T,
  idOf: IdOf,
): Record<string, T[]> | undefined {
  const stages = [...new Set(rows.map(({ stage }) => stage))];
  return recordOf(
    stages.map((key) => [key, rows.filter(({ stage }) => stage === key).map(entryOf)]),
    idOf,
  );
}
