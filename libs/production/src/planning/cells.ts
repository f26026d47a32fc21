import { type Capacity, type CapacityChange, capacityOf, reaching } from '../capacity.js';
import { compareIds, groupBy, sumOf } from '../collections.js';
import type { Output } from '../orders/output.js';
import { type Absence, isAbsent } from '../people.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { type Place, placeOf, resourceOf, resourcesAt } from '../resources.js';
import { type Instant, type Minutes, type Period, tidy } from '../units.js';
import { adherenceOf, type Commitment } from './adherence.js';
import { postingOf, workMinutesOf } from './bank.js';
import { FamilySetups, withSetups } from './setups.js';
import { type Cell, cellAt, cellKeyOf, type PlantState } from './state.js';

export interface HoursEntry extends Place {
  period: Period;
  minutes: Minutes;
  time: Instant;
}

export function blankCell(place: Place, period: Period): Cell {
  return {
    ...placeOf(place),
    period,
    capacityMinutes: 0,
    workers: 0,
    workerMinutes: 0,
    bankMinutes: 0,
    inUse: false,
    listedMinutes: 0,
    plannedMinutes: 0,
    expressItems: 0,
    expressMinutes: 0,
    outputMinutes: 0,
    reportedMinutes: null,
    reportedTime: null,
    adherence: null,
    commitments: null,
    bankPostedMinutes: null,
  };
}

/** What events have told of cells. */
export interface CellNews {
  output: readonly Output[];
  hours: readonly HoursEntry[];
  /** The new ones. */
  capacity: readonly CapacityChange[];
  absences: readonly Absence[];
}

/** All the changes and absences that reach the cells with news, the winning changes last. */
export type CellFacts = PlantContext & Pick<PlantState, 'capacityChanges' | 'absences'>;

/** The first period that has opened and for which new capacity or absences need all that is known of either. */
export function firstCorrectedPeriod({ capacity, absences }: CellNews, open: Period): Period | undefined {
  const closed = capacity.filter(({ from }) => from < open);
  const reached = [...closed, ...absences.filter(({ from }) => from <= open)];
  return reached.length > 0 ? reached.reduce((least, { from }) => Math.min(least, from), open) : undefined;
}

/** The periods whose cells the news may change. */
export function periodsIn({ output, hours, capacity, absences }: CellNews, open: Period): Period[] {
  const periods = new Set([...output, ...hours].map(({ period }) => period));
  for (const { from, to } of capacity)
    for (let period = from; period <= to && period < open; period++) periods.add(period);
  for (const { from, to } of absences)
    for (let period = from; period <= to && period <= open; period++) periods.add(period);
  return [...periods].filter((period) => period > 0);
}

function withOutput<C extends Cell>(given: C, output: readonly Output[]): C {
  const cell = output.some(({ setup }) => setup)
    ? { ...given, setups: withSetups(given.setups ?? [], output) }
    : given;
  const setUp =
    cell === given ? 0 : new FamilySetups(cell.setups).total - new FamilySetups(given.setups).total;
  const worked = sumOf(output, ({ minutes, setup }) => (setup ? 0 : minutes));
  const outputMinutes = Math.max(0, tidy(cell.outputMinutes + worked + setUp));
  if (!cell.commitments) return { ...cell, outputMinutes };
  const byOrder = groupBy(output, ({ order }) => order);
  const commitments = cell.commitments.map(([order, owed, done]): Commitment => [
    order,
    owed,
    tidy(done + sumOf(byOrder.get(order) ?? [], ({ minutes }) => minutes)),
  ]);
  return { ...cell, outputMinutes, commitments, adherence: adherenceOf(commitments) };
}

/** The latest report counts, and of two with one time, the greater. */
function withHours<C extends Cell>(cell: C, { minutes, time }: HoursEntry): C {
  const lateness = time - (cell.reportedTime ?? -Infinity) || minutes - (cell.reportedMinutes ?? 0);
  return lateness > 0 ? { ...cell, reportedMinutes: minutes, reportedTime: time } : cell;
}

/** A cell keeps those who were placed in it, so one whose absence is withdrawn goes back there. */
export function withoutAbsent<C extends Cell>(cell: C, plant: Plant, absences: readonly Absence[]): C {
  const placed = [...(cell.people ?? []), ...(cell.absent ?? [])].sort(compareIds);
  const absent = placed.filter((person) => isAbsent(absences, person, cell.period));
  if (absent.join('\n') === (cell.absent ?? []).join('\n')) return cell;
  const people = placed.filter((person) => !absent.includes(person));
  const workerMinutes = tidy(people.length * (plant.polyvalent?.minutesPerWorker ?? 0));
  return { ...cell, people, absent, workers: people.length, workerMinutes };
}

/** The cells that change. Late news of a closed period gives it the figures that it would have had in time. */
export function withNews<C extends Cell>(cells: readonly C[], news: CellNews, facts: CellFacts): C[] {
  const { plant, timeline } = facts;
  const [output, hours] = [groupBy(news.output, cellKeyOf), groupBy(news.hours, cellKeyOf)];
  let capacity: Capacity | undefined;
  return cells.flatMap((cell) => {
    const { period } = cell;
    const earned = output.get(cellKeyOf(cell));
    let updated = (hours.get(cellKeyOf(cell)) ?? []).reduce(
      withHours,
      earned ? withOutput(cell, earned) : cell,
    );
    const resource = period < timeline.open && resourceOf(plant, cell);
    if (resource && news.capacity.some(reaching(resource, period)))
      updated = {
        ...updated,
        capacityMinutes: (capacity ??= capacityOf(facts, facts.capacityChanges))(resource, period),
      };
    if (news.absences.some(({ from, to }) => from <= period && period <= to))
      updated = withoutAbsent(updated, plant, facts.absences);
    if (updated === cell) return [];
    return [
      cell.bankPostedMinutes === null ? updated : { ...updated, bankPostedMinutes: postingOf(updated) },
    ];
  });
}

/** A stage or centre that was added during a period has no cell there until something is told of it. */
export function missingCells(cells: readonly Cell[], { output, hours }: CellNews): Cell[] {
  const known = new Set(cells.map(cellKeyOf));
  return [...output, ...hours].flatMap((told) => {
    if (told.period === 0 || known.has(cellKeyOf(told))) return [];
    known.add(cellKeyOf(told));
    return [blankCell(told, told.period)];
  });
}

/** By resource: what those of some stages have yet to work of the open period. */
export function freeMinutesAt(
  { plant, timeline }: PlantContext,
  stages: readonly string[],
  cells: readonly Cell[],
  capacity: Capacity,
): Map<string, Minutes> {
  return new Map(
    stages
      .flatMap((stage) => resourcesAt(plant, stage))
      .map((resource) => {
        const cell = cellAt(cells, resource) ?? blankCell(resource, timeline.open);
        const minutes = workMinutesOf({ ...cell, capacityMinutes: capacity(resource, timeline.open) });
        return [resource.id, minutes - cell.outputMinutes];
      }),
  );
}
