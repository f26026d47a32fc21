import type { BoardColumn } from '#contracts';

const DAY_MS = 86_400_000;
/** A week of a plant whose periods have no dates. */
const PERIODS_WITHOUT_DATES = 5;

/** Counts weeks that begin on Monday, in the plant's zone. */
function weekOf(at: string, timeZone: string): number {
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  }).formatToParts(new Date(at));
  const part = (name: string): number => Number(parts.find(({ type }) => type === name)?.value);
  // Day 0 was a Thursday.
  return Math.floor((Date.UTC(part('year'), part('month') - 1, part('day')) / DAY_MS + 3) / 7);
}

/** Consecutive periods, by the week in which they start. */
export function weeksOf<Column extends Pick<BoardColumn, 'startsAt'>>(
  columns: readonly Column[],
  timeZone: string,
): Column[][] {
  const weeks = new Map<number, Column[]>();
  columns.forEach((column, index) => {
    const week = column.startsAt
      ? weekOf(column.startsAt, timeZone)
      : Math.floor(index / PERIODS_WITHOUT_DATES);
    weeks.set(week, [...(weeks.get(week) ?? []), column]);
  });
  return [...weeks.values()];
}
