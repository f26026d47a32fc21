import { InvalidArgumentError } from 'commander';
import { decimalOfLocale, fields, numberReadings } from '#contracts';
import { DEFAULT_LANGUAGE } from '#language';
import { askedLanguage, commandText, language } from './language.js';

const text = commandText('typedValue');

/** For what English reads otherwise than the system's language, which nobody chose. */
export function refuseUnlessAsked(): void {
  if (askedLanguage() !== language()) throw new InvalidArgumentError(text.twoWays({ language: language() }));
}

/**
 * A number of 0 or more. In Portuguese `4.800` is 4800, and `4.5` can only be four and a half. English has a decimal
 * point and no grouping, as scripts have always written it.
 */
export function numberIn(typed: string): number | undefined {
  const english = /^\d+(\.\d+)?$/.test(typed) ? Number(typed) : undefined;
  if (language() === DEFAULT_LANGUAGE) return english;
  if (!/^\d+([.,]\d+)*$/.test(typed)) return undefined;
  const readings = numberReadings(typed);
  const value = readings[decimalOfLocale(language())] ?? readings.point ?? readings.comma;
  if (english !== undefined && value !== english) refuseUnlessAsked();
  return value;
}

export function wholeNumber(least: number, most = 1e9): (typed: string) => number {
  return (typed) => {
    const value =
      (language() === DEFAULT_LANGUAGE && typed.includes('.') ? undefined : numberIn(typed)) ?? NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(text.whole({ least, most }));
  };
}

export function seconds(typed: string): number {
  const value = numberIn(typed);
  if (value !== undefined && value <= 86_400) return value;
  throw new InvalidArgumentError(text.seconds);
}

export function decimal(typed: string): number {
  const value = numberIn(typed.trim());
  if (value !== undefined) return value;
  throw new InvalidArgumentError(text.decimal);
}

const SLASHED = /^\d+(\/\d+){1,2}$/;

/** English is written day first in some countries, and month first in others. */
function isoOfSlashed(typed: string): string {
  if (language() === DEFAULT_LANGUAGE) throw new InvalidArgumentError(text.slashedDate);
  const sequence = new Intl.DateTimeFormat(language())
    .formatToParts(0)
    .flatMap(({ type }) => (type === 'literal' ? [] : type));
  const parts = typed.split('/');
  return (['year', 'month', 'day'] as const)
    .map((part) => parts[sequence.indexOf(part)]?.padStart(2, '0'))
    .join('-');
}

/** Gives YYYY-MM-DD, from that or from the language's own way, such as 08/01/2031. */
export function date(typed: string): string {
  const iso = SLASHED.test(typed) ? isoOfSlashed(typed) : typed;
  if (fields.date.safeParse(iso).success) return iso;
  throw new InvalidArgumentError(text.date);
}

/** The server checks any other text, which may be a time: only it knows the plant's calendar. */
export function periodOrDate(typed: string): number | string {
  if (/^-?\d+$/.test(typed)) return Number(typed);
  return SLASHED.test(typed) ? date(typed) : typed;
}

/** For an option that may be given several times. */
export const repeated =
  <T>(read: (typed: string) => T) =>
  (typed: string, earlier: T[] = []): T[] => [...earlier, read(typed)];
