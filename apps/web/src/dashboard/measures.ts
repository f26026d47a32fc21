import type { PeriodRecord, PlanDocument } from '#contracts';
import { isWithin, type Place } from '../language/places.js';

export type StageRecord = PeriodRecord['stages'][number];

export const sumOf = <T>(list: readonly T[], value: (entry: T) => number): number =>
  list.reduce((sum, entry) => sum + value(entry), 0);

/** The rows that share a key, in the sequence of each key's first. */
export function groupsOf<Row>(rows: readonly Row[], keyOf: (row: Row) => unknown): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify(keyOf(row));
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

const shareOf = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

/** The open period is left out of utilisation and adherence, since it has not had its time yet. */
export const endedOf = (periods: readonly PeriodRecord[]): PeriodRecord[] =>
  periods.filter(({ state }) => state !== 'open');

export const cellsOf = (periods: readonly PeriodRecord[], place?: Place): StageRecord[] =>
  periods.flatMap(({ stages }) => stages).filter((cell) => !place || isWithin(cell, place));

export const onTimeRate = (periods: readonly PeriodRecord[]): number | null =>
  shareOf(
    sumOf(periods, (each) => each.finishedOnTime),
    sumOf(periods, (each) => each.finishedOrders),
  );

export const utilisation = (cells: readonly StageRecord[]): number | null =>
  shareOf(
    sumOf(cells, (cell) => cell.outputMinutes),
    sumOf(cells, (cell) => cell.capacityMinutes + cell.workerMinutes),
  );

/** Weighted by planned work, so that a nearly empty cell does not count as much as a full one. */
export function adherence(cells: readonly StageRecord[]): number | null {
  const planned = cells.filter((cell) => cell.adherence !== null);
  return shareOf(
    sumOf(planned, (cell) => (cell.adherence ?? 0) * cell.plannedMinutes),
    sumOf(planned, (cell) => cell.plannedMinutes),
  );
}

/** The plan lists them by lot. */
export const unplannableOrders = ({ unplannable }: PlanDocument): number =>
  new Set(unplannable.map(({ order }) => order)).size;

/** One total for each unit, since unlike units cannot be added. */
export const totalsByUnit = <Unit>(
  amounts: readonly { unit: Unit; quantity: number }[],
): { unit: Unit; quantity: number }[] =>
  [...new Set(amounts.map(({ unit }) => unit))].map((unit) => ({
    unit,
    quantity: sumOf(amounts, (each) => (each.unit === unit ? each.quantity : 0)),
  }));
