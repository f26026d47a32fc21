import type { ReadOptions } from '#contracts';
import { tidy } from '#production';
import { type Cell, textOf } from '../file/grid.js';

const CLOCK = /^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;
const SPELLED = /^(?=\d)(?:(\d+) ?h(?:rs?|s)?(?: ?([0-5]\d)$)?)? ?(?:(\d+) ?min)? ?(?:(\d+) ?s)?$/i;

/** `1:30` may be hours and minutes, or minutes and seconds. */
export const isTwoPartClock = (cell: Cell): boolean => /^\d{1,6}:[0-5]\d$/.test(textOf(cell));

/** The minutes in a duration such as `1:30`, `0:01:30` or `1h30`, whatever unit its column has. */
export function minutesOfDuration(cell: Cell, counts: ReadOptions['durations']): number | undefined {
  if (typeof cell === 'object' && cell.kind !== 'duration') return undefined;
  const share = counts === 'minutes' && isTwoPartClock(cell) ? 1 / 60 : 1;
  if (typeof cell === 'object') return tidy(cell.minutes * share);
  const spelled = SPELLED.exec(cell) as (string | undefined)[] | null;
  const parts = CLOCK.exec(cell)?.slice(1) ?? (spelled && [spelled[1], spelled[2] ?? spelled[3], spelled[4]]);
  if (!parts) return undefined;
  const [hours, minutes, seconds] = parts.map((part: string | undefined) =>
    Number(part?.replace(',', '.') ?? 0),
  );
  return tidy((hours * 60 + minutes + seconds / 60) * share);
}
