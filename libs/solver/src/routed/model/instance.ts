import { lowerFloors, unstaffedGrid } from '../../core/build-grid.js';
import { costsOf, delayCostAt } from '../../core/costs.js';
import type { Grid } from '../../core/grid.js';
import { NONE, OUT, stayLength, UNREACHABLE, type BaseInstance } from '../../core/instance.js';
import type { Problem } from '../../model.js';
import { Crew, serveNeediest, skillsOf, type Skills } from './crew.js';
import { linkLots, type Lots } from './lots.js';
import { flattenParts, type Parts } from './parts.js';
import { RoutedSchedule } from './schedule.js';
import { flattenVisits, resourcesOf, type Resource, type Visits } from './visits.js';
import { instanceWith } from './shape.js';

/** What does not depend on the horizon. */
export interface Book extends Visits, Lots {
  problem: Problem;
  resources: Resource[];
  parts: Parts | undefined;
  skills: Skills | undefined;
  /** The last period in which anything but the orders may differ from the next. */
  irregularUntil: number;
}

/** The grid has a column for each resource, so `stageCount` counts those. `pool` is the whole headcount. */
export interface RoutedInstance extends BaseInstance, Book {
  /** The workers when nothing is planned. */
  committedCrew: Crew;
  /** By cell: the most minutes that one lot may take. */
  lotLimit: Float64Array;
  /** By cell: the most new work that it can take, with everyone in it who can be. */
  ceiling: Float64Array;
}

function lastIrregularPeriod({ parts = [], polyvalent }: Problem, resources: Resource[]): number {
  const periods = [
    ...resources.flatMap(({ capacity, committed = [], committedSetups = [] }) => [
      Array.isArray(capacity) ? capacity.length : 0,
      committed.length,
      committedSetups.length,
    ]),
    ...parts.flatMap(({ purchaseFrom = 0, receipts = [] }) => [
      purchaseFrom,
      ...receipts.map(({ period }) => period),
    ]),
    ...(polyvalent?.people ?? []).flatMap(({ absent = [] }) => absent.map(({ to }) => to)),
  ];
  return periods.reduce((a, b) => Math.max(a, b), 0);
}

export function bookOf(problem: Problem): Book {
  const resources = resourcesOf(problem);
  const visits = flattenVisits(problem, resources);
  const parts = flattenParts(problem, visits);
  const people = problem.polyvalent?.people;
  const stageIds = problem.stages.map(({ id }) => id);
  return {
    ...visits,
    ...linkLots(problem),
    problem,
    resources,
    parts,
    skills: people && skillsOf(people, stageIds, resources),
    irregularUntil:
      lastIrregularPeriod(problem, resources) + (parts?.periodsBefore.reduce((a, b) => Math.max(a, b)) ?? 0),
  };
}

/** The plant with each resource as a stage, and its people as a pool. */
function byResource({ problem, resources }: Book): Problem {
  const { polyvalent } = problem;
  return {
    ...problem,
    stages: resources,
    polyvalent: polyvalent && { ...polyvalent, workers: polyvalent.people?.length ?? polyvalent.workers },
  };
}

function staffCommittedLoad(grid: Grid, skills: Skills | undefined): Crew {
  const crew = new Crew(grid, skills, (cell, count) => {
    grid.committedWorkers[cell] += count;
    grid.room[cell] += count * grid.workerMinutes;
    grid.slack[grid.account[cell]] += count * grid.workerMinutes;
  });
  for (let period = 1; period < grid.pool.length; period++)
    serveNeediest(crew, grid, period, (cell) => -grid.room[cell]);
  grid.room.forEach((minutes, cell) => (grid.room[cell] = Math.max(0, minutes)));
  return crew;
}

/** `horizon` is the last finish period; `overflow` is 0 on an open horizon. `first` is left at the release. */
export function instanceOf(book: Book, horizon: number, overflow: number): RoutedInstance {
  const { problem, resources, skills } = book;
  const plant = byResource(book);
  const grid = unstaffedGrid(
    plant,
    Math.max(horizon, ...resources.map(({ committed = [] }) => committed.length)),
  );
  const crew = staffCommittedLoad(grid, skills);
  const indexOf = (period: number | undefined): number => {
    if (period === undefined) return NONE;
    if (overflow > 0 && period === overflow) return OUT;
    return period >= 1 && period <= horizon ? period : UNREACHABLE;
  };
  const instance = instanceWith({
    ...book,
    ...grid,
    ...costsOf(plant, book),
    horizon,
    overflow,
    first: Int32Array.from(book.release, (release) => Math.min(release, horizon + 1)),
    pinned: Int32Array.from(problem.orders, ({ pinned }) => indexOf(pinned)),
    previous: Int32Array.from(problem.orders, ({ previous }) => indexOf(previous)),
    prohibitiveCost: 1,
    committedCrew: crew,
    lotLimit: grid.capacity.map((capacity, cell) => {
      const { machines } = resources[cell % resources.length];
      return machines === undefined ? Infinity : capacity / machines;
    }),
    ceiling: grid.room.map((room, cell) => {
      if (grid.workerMinutes === 0 || grid.capacity[cell] === 0) return room;
      return room + crew.spareFor(cell) * grid.workerMinutes;
    }),
  });
  if (grid.hasBank) lowerFloors(plant, grid, new RoutedSchedule(instance).balance);
  for (let order = 0; order < book.orderCount; order++)
    instance.prohibitiveCost += delayCostAt(instance, order, horizon + 1) + instance.moveCost;
  return instance;
}

/** Cells keep the bank's allowance, but nothing has to be repaid. */
export function withoutBank(instance: RoutedInstance): RoutedInstance {
  return instanceWith(instance, { hasBank: false, overtimeCost: 0 });
}

/** For asking whether, and on what stays, an order fits alone. */
export function emptySchedule(instance: RoutedInstance): RoutedSchedule {
  const schedule = new RoutedSchedule(withoutBank(instance));
  schedule.takesAnyCentre = true;
  return schedule;
}

export function longestStay(book: Book, order: number): number {
  return stayLength(book, order) + book.mostExtra[order];
}

/** Sets each order's first finish period in which it fits alone. */
export function findFirstPeriods(instance: RoutedInstance, orders: Iterable<number>): void {
  const { first, horizon, release, irregularUntil, lotBefore } = instance;
  const empty = emptySchedule(instance);
  for (const order of orders) {
    // From here on every period is like the one before, and the order is clear of a roll's first batch.
    const last = Math.min(
      horizon,
      Math.max(release[order] - stayLength(instance, order), irregularUntil, 1) +
        longestStay(instance, order),
    );
    let period = release[order];
    while (period <= last && !empty.mayFit(order, period)) period++;
    const isStranded = lotBefore[order] !== NONE && first[lotBefore[order]] > horizon;
    first[order] = period <= last && !isStranded ? period : horizon + 1;
  }
}
