import { EPSILON } from '../core/grid.js';
import type { Lack, Lacks, Shortfall } from '../insertion/shortfall.js';
import { endOfLimits, firstLimitOf, periodOfUse } from './model/parts.js';
import type { RoutedSchedule } from './model/schedule.js';

interface CellShortfall {
  cell: number;
  neededMinutes: number;
  extraMinutes: number;
}

/** The capacity to add to each cell of a task's stay, once it has every free worker and the bank's allowance. */
function shortfallsOfTask(
  schedule: RoutedSchedule,
  task: number,
  resource: number,
  from: number,
  span: number,
): CellShortfall[] {
  const { instance, staffing } = schedule;
  const { stageCount, workerMinutes, capacity } = instance;
  const { machines = 0 } = instance.resources[resource];
  return Array.from({ length: span }, (_, step) => {
    const cell = (from + step) * stageCount + resource;
    const neededMinutes = schedule.extraLoad(task, cell, span);
    let lacking =
      schedule.load[cell] + neededMinutes - instance.room[cell] - staffing.hired(cell) * workerMinutes;
    if (lacking > EPSILON && workerMinutes > 0 && capacity[cell] > 0)
      lacking -= staffing.obtainable(cell, Math.ceil(lacking / workerMinutes)) * workerMinutes;
    const forOneMachine =
      (machines * (instance.taskMinutes[task] + instance.setup[task])) / span - capacity[cell];
    return { cell, neededMinutes, extraMinutes: Math.max(0, lacking, forOneMachine) };
  });
}

const totalOf = (cells: CellShortfall[]): number =>
  cells.reduce((sum, { extraMinutes }) => sum + extraMinutes, 0);

/** Gives the order's tasks the centres that lack least, on the stays that it has. */
function shortfallsOfStays(schedule: RoutedSchedule, order: number, finish: number): CellShortfall[] {
  const { firstVisit, firstTask, choices, stageCount } = schedule.instance;
  const cells: CellShortfall[] = [];
  let from = finish - schedule.stayOf(order) + 1;
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; from += schedule.span[visit++]) {
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const options = Array.from(choices[task], (at) =>
        shortfallsOfTask(schedule, task, at, from, schedule.span[visit]),
      );
      const best = options.sort((a, b) => totalOf(a) - totalOf(b)).at(0);
      if (best) schedule.centre[task] = best[0].cell % stageCount;
      cells.push(...(best ?? []));
    }
  }
  return cells;
}

/** Lengthens stays from the least, one period at a time, while that lowers what is lacking. */
function bestRoute(schedule: RoutedSchedule, order: number, finish: number): CellShortfall[] {
  const { instance, span } = schedule;
  const { firstVisit, leastSpan, mostSpan } = instance;
  span.set(leastSpan.subarray(firstVisit[order], firstVisit[order + 1]), firstVisit[order]);
  let least = totalOf(shortfallsOfStays(schedule, order, finish));
  const spare = Math.min(instance.mostExtra[order], finish - instance.release[order]);
  for (let extra = 0; extra < spare && least > EPSILON; extra++) {
    let best = -1;
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
      if (span[visit] === mostSpan[visit]) continue;
      span[visit]++;
      const total = totalOf(shortfallsOfStays(schedule, order, finish));
      span[visit]--;
      if (total < least - EPSILON) [best, least] = [visit, total];
    }
    if (best < 0) break;
    span[best]++;
  }
  return shortfallsOfStays(schedule, order, finish);
}

/** Adds what the accounts would owe to the order's own cell, or else to the cell that draws most. */
function addDebts(schedule: RoutedSchedule, cells: CellShortfall[]): void {
  const { instance, uses, load, staffing } = schedule;
  const { account, capacity, stageCount, workerMinutes } = instance;
  schedule.debt();
  const balances = schedule.balance.slice();
  for (const { cell, neededMinutes, extraMinutes } of cells) {
    const lent = capacity[cell] > 0 && workerMinutes > 0 ? staffing.crew.spareFor(cell) * workerMinutes : 0;
    balances[account[cell]] +=
      (uses[cell] === 0 ? instance.credit[cell] : 0) + lent + extraMinutes - neededMinutes;
  }
  balances.forEach((balance, overdrawn) => {
    if (balance >= -EPSILON) return;
    const own = cells.find(({ cell }) => account[cell] === overdrawn);
    if (own) own.extraMinutes -= balance;
    let [heaviest, most] = [-1, -Infinity];
    for (let cell = overdrawn % stageCount; !own && cell < load.length; cell += stageCount) {
      const isInUse = uses[cell] > 0 || instance.committedUse[cell] === 1;
      if (account[cell] === overdrawn && isInUse && capacity[cell] > 0 && staffing.drawIn(cell) > most)
        [heaviest, most] = [cell, staffing.drawIn(cell)];
    }
    if (heaviest >= 0) cells.push({ cell: heaviest, neededMinutes: 0, extraMinutes: -balance });
  });
}

/** For each part: what more must have arrived by the order's first use that cannot be covered. */
function lackingParts(schedule: RoutedSchedule, order: number, start: number): Lack[] {
  const { parts, problem } = schedule.instance;
  if (!parts) return [];
  const own = new Map<number, number>();
  const lacks = new Map<number, Lack>();
  for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
    const from = schedule.startOfVisit(order, parts.visit[use], start);
    const part = parts.part[use];
    for (let limit = firstLimitOf(parts, use, from, start); limit < endOfLimits(parts, use); limit++) {
      own.set(limit, (own.get(limit) ?? 0) + parts.quantity[use]);
      const quantity = schedule.used[limit] + (own.get(limit) ?? 0) - parts.supply[limit];
      if (quantity <= EPSILON) continue;
      const known = lacks.get(part);
      lacks.set(part, {
        part: problem.parts?.[part].id ?? '',
        period: Math.min(known?.period ?? Infinity, periodOfUse(parts, use, from)),
        quantity: Math.max(known?.quantity ?? 0, Number(quantity.toPrecision(9))),
      });
    }
  }
  return [...lacks.values()];
}

/** What to add so that an order that is OUT fits a finish, on the route that lacks least, while all others stay. */
export function lacksAt(
  schedule: RoutedSchedule,
  order: number,
  finish: number,
  { countsBank = true } = {},
): Lacks {
  const { instance } = schedule;
  const { resources, problem, stageCount } = instance;
  if (schedule.fits(order, finish) && (!countsBank || schedule.debt() === 0))
    return { shortfalls: [], lacking: [] };
  const cells = bestRoute(schedule, order, finish);
  if (instance.hasBank && countsBank) addDebts(schedule, cells);
  const shortfalls = cells
    .filter(({ extraMinutes }) => extraMinutes > EPSILON)
    .map(({ cell, ...minutes }): Shortfall => {
      const { id, stage, isCentre } = resources[cell % stageCount];
      return {
        stage: problem.stages[stage].id,
        ...(isCentre && { centre: id }),
        period: Math.floor(cell / stageCount),
        ...minutes,
      };
    });
  return { shortfalls, lacking: lackingParts(schedule, order, finish - schedule.stayOf(order) + 1) };
}
