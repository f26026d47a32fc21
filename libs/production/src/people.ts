import type { RangeEntry } from './capacity.js';
import type { Person, Plant } from './plant.js';
import type { Place } from './resources.js';
import type { Period } from './units.js';

export interface Absence extends RangeEntry {
  person: string;
  /** They are there after all. */
  withdrawn: boolean;
}

export const personOf = ({ polyvalent }: Plant, id: string): Person | undefined =>
  polyvalent?.people?.find((person) => person.id === id);

export const canWorkAt = ({ stages }: Person, { stage, centre = stage }: Place): boolean =>
  stages.includes(stage) || stages.includes(centre);

/** How many of the pool could go to a place if none were absent. */
export const poolAt = ({ polyvalent }: Plant, place: Place): number =>
  polyvalent?.people?.filter((person) => canWorkAt(person, place)).length ?? polyvalent?.workers ?? 0;

/** The latest event that covers the period counts. Of two with one time, the absence does. */
export function isAbsent(absences: readonly Absence[], person: string, period: Period): boolean {
  const latest = absences
    .filter((each) => each.person === person && each.from <= period && period <= each.to)
    .sort((a, b) => b.time - a.time || Number(a.withdrawn) - Number(b.withdrawn))
    .at(0);
  return latest !== undefined && !latest.withdrawn;
}

/** The runs of periods from `first` on in which a person is out. */
export function absentRuns(
  absences: readonly Absence[],
  person: string,
  first: Period,
): { from: Period; to: Period }[] {
  const own = absences.filter((each) => each.person === person && each.to >= first);
  const edges = [...new Set(own.flatMap(({ from, to }) => [Math.max(first, from), to + 1]))];
  return edges
    .sort((a, b) => a - b)
    .flatMap((from, index) => (isAbsent(own, person, from) ? { from, to: edges[index + 1] - 1 } : []));
}
