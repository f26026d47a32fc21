import { EPSILON, runOf } from '../../core/grid.js';
import { atStage, capacityAt } from '../../lookup.js';
import type { Problem, ProblemStage, WorkerPlacement } from '../../model.js';
import { each, entryOf, type Builder, type Term } from './builder.js';

/** A centre, or a stage without any. */
export interface Resource {
  number: number;
  given: ProblemStage;
  stage: ProblemStage;
  cells: Map<number, Cell>;
}

export interface Cell {
  resource: Resource;
  period: number;
  name: string;
  load: Term[];
  /** The columns that put it in use. */
  covering: number[];
  /** By family and share of a set-up: the columns that need it. */
  setups: Map<string, Map<number, number[]>>;
  workers: number[];
  use?: number;
}

/** By stage. */
export function resourcesOf({ stages }: Problem): Resource[][] {
  let number = 0;
  return stages.map((stage) =>
    (stage.centres ?? [stage]).map((given) => ({ number: ++number, given, stage, cells: new Map() })),
  );
}

export const cellAt = (resource: Resource, period: number): Cell =>
  entryOf(resource.cells, period, () => ({
    resource,
    period,
    name: `${resource.number}_${period}`,
    load: [],
    covering: [],
    setups: new Map(),
    workers: [],
  }));

const committedAt = ({ resource, period }: Cell): number | undefined =>
  resource.given.committed?.[period - 1] ?? undefined;

/** One column for each length of set-up that a family may need, which adds what it is longer than the next. */
function addFamilySetups(builder: Builder, { resource, period, name, setups, load }: Cell): void {
  let count = 0;
  for (const [family, shares] of setups) {
    let paid = atStage(resource.given.committedSetups?.[period - 1] ?? undefined, family) ?? 0;
    let shorter: number | undefined;
    for (const [share, needing] of [...shares].sort(([a], [b]) => a - b)) {
      if (share <= paid) continue;
      const title = `f_${name}_${++count}`;
      const column = builder.column(title);
      load.push([column, share - paid]);
      const implies = (from: number, to: number, at: number): void =>
        builder.atMost(
          `needs_${title}_${at}`,
          [
            [from, 1],
            [to, -1],
          ],
          0,
        );
      needing.forEach((stay, at) => implies(stay, column, at + 1));
      if (shorter !== undefined) implies(column, shorter, 0);
      [paid, shorter] = [share, column];
    }
  }
}

/** Those who are present and have the same skills are counted together. */
function addWorkers(builder: Builder, { polyvalent }: Problem, period: number, cells: Cell[]): void {
  if (!polyvalent?.minutesPerWorker) return;
  const crews = new Map<string, { cells: Cell[]; people?: string[] }>();
  if (polyvalent.workers) crews.set('', { cells });
  for (const { id, stages, absent } of polyvalent.people ?? []) {
    if (absent?.some(({ from, to }) => from <= period && period <= to)) continue;
    builder.spend(cells.length / 16);
    const open = cells.filter(
      ({ resource }) => stages.includes(resource.stage.id) || stages.includes(resource.given.id),
    );
    entryOf(crews, open.map(({ name }) => name).join(), () => ({ cells: open, people: [] })).people?.push(id);
  }
  [...crews.values()].forEach(({ cells: open, people }, crew) => {
    const size = people?.length ?? polyvalent.workers ?? 0;
    const columns = open.map(({ resource: { stage, given }, name, workers }) => {
      const place = { stage: stage.id, ...(stage.centres && { centre: given.id }), period };
      const column = builder.column(`w_${name}_${crew + 1}`, { kind: 'workers', ...place, people }, size);
      workers.push(column);
      return column;
    });
    builder.atMost(`pool_${period}_${crew + 1}`, each(columns, 1), size);
  });
}

/** Released work that overloads a cell keeps the `placed` workers that it needs. If they are too few, the cell is full. */
function addRoom(builder: Builder, { polyvalent, hoursBank }: Problem, cell: Cell, placed: number): void {
  const { resource, period, name, load, workers } = cell;
  const minutes = polyvalent?.minutesPerWorker ?? 0;
  const room = capacityAt(resource.given, period) + (hoursBank?.maxPerPeriod ?? 0) - (committedAt(cell) ?? 0);
  if (room + placed * minutes >= -EPSILON)
    return builder.atMost(
      `room_${name}`,
      [...load, ...each(workers, -minutes)],
      room < -EPSILON ? room : Math.max(0, room),
    );
  builder.atMost(`room_${name}`, load, 0);
  if (placed > 0) builder.atMost(`released_${name}`, each(workers, -1), -placed);
}

function useOf(builder: Builder, cell: Cell): number {
  const capacity = capacityAt(cell.resource.given, cell.period);
  return (cell.use ??= builder.column(`u_${cell.name}`, { kind: 'use', capacity }));
}

/** Forces a cell's `use` column to 1 when an order covers it, which least idle needs. */
export function addIdleRows(builder: Builder, resources: Resource[]): void {
  for (const cell of resources.flatMap(({ cells }) => [...cells.values()])) {
    const { name, covering } = cell;
    if (committedAt(cell) === undefined)
      builder.atMost(`covered_${name}`, [...each(covering, 1), [useOf(builder, cell), -covering.length]], 0);
  }
}

function addBank(builder: Builder, { hoursBank: bank, polyvalent, goal }: Problem, resource: Resource): void {
  const { given, cells, number } = resource;
  const accounts = new Map<number, { terms: Term[]; slack: number }>();
  for (const cell of cells.values()) {
    const { period, name, load, workers, covering } = cell;
    const run = runOf(bank, period);
    const opening = (run === 0 ? (atStage(bank?.opening, given.id) ?? 0) : 0) + (bank?.overtime ?? 0);
    const account = entryOf(accounts, run, () => ({ terms: [], slack: opening }));
    const [capacity, committed] = [capacityAt(given, period), committedAt(cell)];
    for (const term of [...load, ...each(workers, -(polyvalent?.minutesPerWorker ?? 0))])
      account.terms.push(term);
    if (committed !== undefined) account.slack += capacity - committed;
    else if (capacity > 0) {
      const use = useOf(builder, cell);
      const most = workers.reduce((sum, column) => sum + builder.columns[column].upper, 0);
      account.terms.push([use, -capacity]);
      builder.atMost(`earns_${name}`, [[use, 1], ...each(covering, -1)], 0);
      if (most > 0) builder.atMost(`staffed_${name}`, [...each(workers, 1), [use, -most]], 0);
    }
  }
  const inheritsDebt = goal !== undefined || given.committed !== undefined;
  for (const [run, { terms, slack }] of accounts)
    builder.atMost(`bank_${number}_${run + 1}`, terms, inheritsDebt ? Math.max(0, slack) : slack);
}

/** The limits on cells, once every order's load is in them. `placements` are those of a feasible plan. */
export function addCellRows(
  builder: Builder,
  problem: Problem,
  resources: Resource[],
  placements: WorkerPlacement[],
): void {
  const placed = new Map(
    placements.map(({ stage, centre, period, count }) => [`${period} ${centre ?? stage}`, count]),
  );
  const openCells = new Map<number, Cell[]>();
  for (const resource of resources) {
    resource.given.committed?.forEach((minutes, at) => minutes !== null && cellAt(resource, at + 1));
    for (const [period, cell] of resource.cells)
      if (capacityAt(resource.given, period) > 0) entryOf(openCells, period, () => []).push(cell);
  }
  for (const [period, cells] of openCells) {
    addWorkers(builder, problem, period, cells);
    for (const cell of cells) {
      addFamilySetups(builder, cell);
      addRoom(builder, problem, cell, placed.get(`${period} ${cell.resource.given.id}`) ?? 0);
    }
  }
  if (problem.hoursBank) for (const resource of resources) addBank(builder, problem, resource);
}
