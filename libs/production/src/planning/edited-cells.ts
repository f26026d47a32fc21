import { capacityOf } from '../capacity.js';
import { sumOf } from '../collections.js';
import { canWorkAt, personOf } from '../people.js';
import type { Plant } from '../plant.js';
import { type Place, type Resource, resourceOf, resourcesAt } from '../resources.js';
import { tidy } from '../units.js';
import { blankCell, type CellFacts, withoutAbsent } from './cells.js';
import { Crew } from './crew.js';
import type { Cell } from './state.js';

// What an edit of centres or people makes of the open period's cells.

const SHARED = ['bankMinutes', 'listedMinutes', 'plannedMinutes', 'expressMinutes', 'outputMinutes'] as const;

function mayWorkAt(plant: Plant, id: string, place: Place): boolean {
  const person = personOf(plant, id);
  return person !== undefined && canWorkAt(person, place);
}

/** The cells of a stage that has none of its old ones left. They share its minutes as they do its capacity. */
function inherited(plant: Plant, gone: readonly Cell[], heirs: readonly Resource[]): Cell[] {
  const total = (of: (cell: Cell) => number | null): number => sumOf(gone, (cell) => of(cell) ?? 0);
  const placed = gone.flatMap(({ people = [], absent = [] }) => [...people, ...absent]);
  const heirOf = (id: string): Resource => heirs.find((heir) => mayWorkAt(plant, id, heir)) ?? heirs[0];
  const times = gone.flatMap(({ reportedTime }) => reportedTime ?? []);
  return heirs.map((heir, index) => {
    const cell = blankCell(heir, gone[0].period);
    for (const name of SHARED) cell[name] = tidy(total((each) => each[name]) * heir.share);
    cell.inUse = gone.some(({ inUse }) => inUse);
    if (times.length === gone.length) {
      cell.reportedMinutes = tidy(total(({ reportedMinutes }) => reportedMinutes) * heir.share);
      cell.reportedTime = Math.max(...times);
    }
    if (placed.length > 0) cell.people = placed.filter((id) => heirOf(id) === heir);
    if (index > 0) return cell;
    return {
      ...cell,
      workers: total(({ workers }) => workers),
      workerMinutes: total(({ workerMinutes }) => workerMinutes),
      expressItems: total(({ expressItems }) => expressItems),
    };
  });
}

/** A centre that has gone while others stay keeps its cell, as the record of what it did. */
function withCentres(cells: readonly Cell[], facts: CellFacts): Cell[] {
  const { plant, timeline } = facts;
  const capacity = capacityOf(facts, facts.capacityChanges);
  return plant.stages.reduce((all, { id: stage }) => {
    const own = all.filter((cell) => cell.stage === stage);
    const added = resourcesAt(plant, stage).filter(
      ({ centre }) => !own.some((cell) => cell.centre === centre),
    );
    const isReplaced = own.length > 0 && !own.some((cell) => resourceOf(plant, cell));
    const made = isReplaced
      ? inherited(plant, own, added)
      : added.flatMap((resource) => (resource.centre ? blankCell(resource, timeline.open) : []));
    return [
      ...all.filter((cell) => !isReplaced || cell.stage !== stage),
      ...made.map((cell, index) => ({ ...cell, capacityMinutes: capacity(added[index], timeline.open) })),
    ];
  }, cells as Cell[]);
}

/** Nobody stays where they can no longer work, and nobody is placed anew. A pool that gets or loses names keeps its places. */
function withPeople(cells: readonly Cell[], before: Plant, facts: CellFacts): Cell[] {
  const { plant, absences, timeline } = facts;
  const [hadNames, hasNames] = [before, plant].map(({ polyvalent }) => polyvalent?.people !== undefined);
  if (!hadNames && !hasNames) return [...cells];
  const crew = new Crew(facts, timeline.open);
  const staffed = (cell: Cell, workers: number, people?: string[]): Cell => {
    const { people: _people, absent: _absent, ...rest } = cell;
    const workerMinutes = tidy(workers * (plant.polyvalent?.minutesPerWorker ?? 0));
    return { ...rest, workers, workerMinutes, ...(people?.length && { people }) };
  };
  return cells.map((cell) => {
    const resource = resourceOf(plant, cell);
    if (!resource) return cell;
    if (hadNames !== hasNames) {
      const { workers, people } = crew.place(resource, cell.people?.length ?? cell.workers);
      return staffed(cell, workers, people);
    }
    const placed = [...(cell.people ?? []), ...(cell.absent ?? [])].filter((id) =>
      mayWorkAt(plant, id, cell),
    );
    return withoutAbsent(staffed(cell, placed.length, placed), plant, absences);
  });
}

/** @param facts of the plant as it is after the edit */
export const cellsAfterEdit = (cells: readonly Cell[], before: Plant, facts: CellFacts): Cell[] =>
  withPeople(withCentres(cells, facts), before, facts);
