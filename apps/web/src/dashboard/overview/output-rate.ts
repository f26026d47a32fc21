import type { Board, BoardColumn } from '#contracts';
import { totalsByUnit } from '../measures.js';

type Column = Pick<BoardColumn, 'period' | 'output'>;

/** A working week, where periods are days. */
const AVERAGED = 5;

export interface OutputRate {
  from: number;
  to: number;
  /** By unit, the largest first. */
  output: Board['columns'][number]['output'];
}

/**
 * The mean planned output of the next five days that finish anything, with any idle ones between them.
 * @param dayOf the same for all the periods of one day; without days, the mean is that of a period
 */
export function outputRateOf(
  { period: open, columns }: { period: number; columns: readonly Column[] },
  dayOf: (period: number) => string | undefined,
): OutputRate | undefined {
  const keyOf = ({ period }: Pick<Column, 'period'>): string | number => dayOf(period) ?? period;
  // Part of today's output has been made, and so has left the plan.
  const today = keyOf({ period: open });
  const busy = columns.filter(
    (each) => each.period > open && each.output.length > 0 && keyOf(each) !== today,
  );
  const busyDays = [...new Set(busy.map(keyOf))].slice(0, AVERAGED);
  const counted = busy.filter((column) => busyDays.includes(keyOf(column)));
  if (counted.length === 0) return undefined;
  const [from, to] = [counted[0].period, counted[counted.length - 1].period];
  const days = new Set(columns.filter(({ period }) => from <= period && period <= to).map(keyOf)).size;
  const made = counted.flatMap(({ output }) => output);
  const output = totalsByUnit(made).map(({ unit, quantity }) => {
    const mean = quantity / days;
    return { unit, quantity: Number(mean.toFixed(mean < 10 ? 1 : 0)) };
  });
  return { from, to, output: output.sort((a, b) => b.quantity - a.quantity) };
}
