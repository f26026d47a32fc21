import { isDate, periodOrDate } from '../orders/order-form.js';
import type { PeriodWords, When } from './period-words.js';

type End = 'from' | 'to';

/** Each end is a period's number until a date is typed over it, so that an untouched one means just that period. */
export interface TypedRange extends Record<End, string> {
  /** What `to` was before `from` pushed it on. */
  chosenTo?: string;
}

export const typedRange = (period: number): TypedRange => ({ from: String(period), to: String(period) });

export const rangeOf = ({ from, to }: TypedRange): Record<End, When> => ({
  from: periodOrDate(from) ?? '',
  to: periodOrDate(to) ?? '',
});

/** As date fields hold them. */
export function datesOf({ from, to }: TypedRange, when: PeriodWords): Record<End, string> {
  const shown = (end: string, edge: 'startsAt' | 'endsAt'): string =>
    end === '' || isDate(end) ? end : (when.typed(Number(end), edge) ?? '');
  return { from: shown(from, 'startsAt'), to: shown(to, 'endsAt') };
}

const aMinuteAfter = (time: string): string =>
  new Date(Date.parse(`${time}Z`) + 60_000).toISOString().slice(0, 16);

/**
 * A start past the end takes the end along, so that the range is one period. The end comes back with it: a date is
 * typed a part at a time, and on its way may be weeks ahead.
 */
export function withFrom(range: TypedRange, from: string, when: PeriodWords): TypedRange {
  const chosenTo = range.chosenTo ?? range.to;
  const { to } = datesOf({ from, to: chosenTo }, when);
  if (from === '' || (when.isPartOfDay ? from < to : from <= to)) return { from, to: chosenTo };
  return { from, to: when.isPartOfDay ? (when.typedEndAt(from) ?? aMinuteAfter(from)) : from, chosenTo };
}
