import type { PersonAbsence } from '#contracts';
import { absentRuns, groupBy, type Period } from '#production';
import type { PlantReader } from '#store';

/** What the events come to: withdrawn periods are left out, and periods in a row are one absence. */
export async function listAbsences(
  { events, context }: PlantReader,
  first: Period,
): Promise<PersonAbsence[]> {
  const byPerson = groupBy(await events.absencesFrom(first, context.plant), ({ person }) => person);
  const absences: PersonAbsence[] = [];
  for (const { id: person, name } of context.plant.polyvalent?.people ?? []) {
    for (const run of absentRuns(byPerson.get(person) ?? [], person, first)) {
      const last = absences.at(-1);
      if (last?.person === person && last.to + 1 === run.from) last.to = run.to;
      else absences.push({ person, name, ...run });
    }
  }
  return absences.sort((a, b) => a.from - b.from);
}
