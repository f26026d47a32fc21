import type { PlanCell } from '#contracts';
import { sumOf } from '../measures.js';

/** A closed period's cell has only what was reported. */
export type Load = Pick<
  PlanCell,
  'stage' | 'capacityMinutes' | 'workerMinutes' | 'workers' | 'workedMinutes'
> &
  Partial<PlanCell>;

export const loadOf = ({
  workedMinutes = 0,
  releasedMinutes = 0,
  draftMinutes = 0,
}: Partial<PlanCell>): number => workedMinutes + releasedMinutes + draftMinutes;

export const roomOf = (cell: Pick<PlanCell, 'capacityMinutes' | 'workerMinutes'>): number =>
  cell.capacityMinutes + cell.workerMinutes;

export const shareOf = (cell: Load): number | null => (roomOf(cell) > 0 ? loadOf(cell) / roomOf(cell) : null);

/** A cell is marked as full once its share reads 95%. */
export const FULL = 0.945;

const SUMMED = [
  'capacityMinutes',
  'workers',
  'workerMinutes',
  'bankMinutes',
  'workedMinutes',
  'releasedMinutes',
  'draftMinutes',
  'spillMinutes',
] as const;

/** The cells of one stage's centres in a period, as one. */
export function totalOf(cells: readonly Load[]): Load | undefined {
  if (cells.length < 2) return cells.at(0);
  const sums = Object.fromEntries(SUMMED.map((field) => [field, sumOf(cells, (cell) => cell[field] ?? 0)]));
  const people = cells.flatMap((cell) => cell.people ?? []);
  return { ...(sums as Record<(typeof SUMMED)[number], number>), stage: cells[0].stage, people };
}

/** The centre that a stage's sum could hide: the one from which most spills, or else the fullest. */
export function fullestOf(cells: readonly Load[]): Load | undefined {
  if (cells.length < 2) return undefined;
  return cells
    .filter((cell) => loadOf(cell) > 0 || cell.spillMinutes)
    .sort((a, b) => (b.spillMinutes ?? 0) - (a.spillMinutes ?? 0) || (shareOf(b) ?? 0) - (shareOf(a) ?? 0))
    .at(0);
}
