import { quote, Refusal } from '#contracts';
import { type Phrase, phrases } from '#language';
import { unreadable } from './grid.js';

const file = phrases('sheetFile');

export const damaged = (cause: Phrase): Refusal => unreadable(file.damaged({ cause }));
export const cutShort = (): Refusal => damaged(file.cutShort);
export const badValue = (value: string | number | undefined): Refusal =>
  damaged(file.badValue({ value: quote(String(value ?? '')) }));

/** The libraries say why only in English, so other languages leave their words out. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  // A buffer checks every read, so the binary readers need not.
  if (code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS') return damaged(file.shortRecord);
  return damaged(file.unparsed({ cause: message.split(/\.(\s|$)/)[0].slice(0, 120) }));
}

/** A position, or a count of rows or columns, that a file states. */
export function countOf(text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  if (!/^\d{1,15}$/.test(text)) throw badValue(text);
  return Number(text);
}

export function numberOf(text: string | undefined): number {
  const value = text?.trim() ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw badValue(text);
  return value;
}
