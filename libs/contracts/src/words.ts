/** How messages write values, numbers and lists, so that they read alike wherever they come from. */

import { joined, phraseOf, phrases, type Text } from '#language';

const text = phrases('value');

/** A value as an error message quotes it: short, and on one line. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return shown.length > 80 ? `${shown.slice(0, 77).replace(/\p{Cs}$/u, '')}…` : shown;
}

/** As `quote`, for a value that may be a list or an object, which takes a word. */
export function quoted(value: unknown): Text {
  if (typeof value !== 'object' || value === null) return quote(value);
  return Array.isArray(value) ? text.list : text.object;
}

export const rounded = (value: number, decimals = 1): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals;

export const figure = (value: number, decimals = 1): string => String(rounded(value, decimals));

/** The first few, and how many more there are. */
export function firstOf(texts: readonly (Text | number)[], most: number): Text {
  const list = joined(
    texts.slice(0, most).map((each) => (typeof each === 'number' ? String(each) : each)),
    ', ',
  );
  return texts.length > most ? text.andMore({ list, count: texts.length - most }) : list;
}

/** `a or b or c`. */
export const eitherOf = (texts: readonly Text[]): Text =>
  texts.reduce((first, second) => text.or({ first, second }));

/** Folds case and accents, the same way whatever the locale. */
export const searchable = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** What went wrong, from whatever was thrown. */
export function messageOf(error: unknown): string {
  // A failed connection to a name with several addresses has no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return String((error as Error | undefined)?.message ?? error);
}

/** As `messageOf`, and in any language if the error is one of ours. */
export const causeOf = (error: unknown): Text =>
  error instanceof Object && 'phrases' in error
    ? phraseOf(error as unknown as Error, 'message')
    : messageOf(error);
