import { decimalOfLocale, numberReadings } from '#contracts';
import { number } from './format.js';
import { locale } from './language.js';
import { screenText } from './text.js';

const text = screenText('typedNumber');

const marks = new Map<string, ReturnType<typeof decimalOfLocale>>();

/** A table of products has hundreds of fields, and making a formatter is slow. */
function decimalMark(): ReturnType<typeof decimalOfLocale> {
  const mark = marks.get(locale()) ?? decimalOfLocale(locale());
  marks.set(locale(), mark);
  return mark;
}

/** In Portuguese `4.800` is 4800. `4.5` can only be four and a half, and some tablets have no other mark to type. */
export function typedNumber(typed: string): number | undefined {
  const readings = numberReadings(typed.trim());
  const value = readings[decimalMark()] ?? readings.point ?? readings.comma;
  return Number.isFinite(value) ? value : undefined;
}

/** With the language's decimal mark and no other. A text that is no number stays as it is. */
export const shownNumber = (plain: string): string =>
  decimalMark() === 'comma' && Number.isFinite(Number(plain)) ? plain.replace('.', ',') : plain;

interface NumberRules {
  min?: number;
  max?: number;
  decimals?: number;
  isRequired?: boolean;
}

/** It names the number as it was read, since that may be the mistake. */
export function numberFault(typed: string, rules: NumberRules): string | undefined {
  const { min = -Infinity, max = Infinity, decimals, isRequired } = rules;
  if (typed.trim() === '') return isRequired ? text.missing : undefined;
  const read = typedNumber(typed);
  if (read === undefined) return text.unreadable({ typed, example: number(1234.5) });
  const value = shownNumber(String(read));
  if (decimals !== undefined && Number(read.toFixed(decimals)) !== read)
    return decimals === 0 ? text.whole({ value }) : text.decimals({ value, count: decimals });
  if (read < min) return text.least({ value, bound: shownNumber(String(min)) });
  return read > max ? text.most({ value, bound: shownNumber(String(max)) }) : undefined;
}
