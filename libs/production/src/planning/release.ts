import { type Plan, repairPlan, type Route } from '#solver';
import { byResource, type Entry, openingEntries } from '../lists/items.js';
import type { PlacedOrder } from '../orders/order.js';
import { releaseLot } from '../orders/release-lot.js';
import { flowOf } from '../orders/route.js';
import type { Lot } from '../orders/lots.js';
import { asPlanned, frozenLotsOf, type OrderProgress, progressOf } from '../orders/progress.js';
import { maxOf, sumOf } from '../collections.js';
import { resourceIdOf, resourcesOf } from '../resources.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { withCarriedSetups, withSetupsShared } from '../lists/shared-setups.js';
import { blankCell } from './cells.js';
import { isInUse } from './plan-cells.js';
import { type Schedule, scheduleOf } from './schedule.js';
import { type Cell, cellKey, type PlantState } from './state.js';
import { type PlanningInput, planningInputWith } from './planning-input.js';

export interface Throughput {
  releasedLots: number;
  releasedUnits: Quantity;
  lotsInProgress: number;
  unitsInProgress: Quantity;
}

/** A period just opened. */
export interface Opening {
  /** As a replan would now see the plant. Its state has the new lots and the open cells. */
  planning: PlanningInput;
  schedule: Schedule;
  /** Still holds for what is left of the draft. */
  bound: number;
  entries: Entry[];
  throughput: Throughput;
}

interface StartingLot {
  lot: Lot;
  route?: Route;
}

/** For each open order, the draft lots that a schedule starts in the first period, on their routes. */
function startingLots(
  { state, openOrders, firstPeriod }: PlanningInput,
  schedule: Schedule,
): StartingLot[][] {
  const starting = new Set(
    schedule.lots.filter(({ startPeriod }) => startPeriod === firstPeriod).map(({ order }) => order),
  );
  return openOrders.map(({ order, drafts }) =>
    (starting.has(order.id) ? drafts : [])
      .map((draft) => asPlanned(state, schedule.outlooks.get(order.id), draft))
      .filter(({ start }) => start === firstPeriod),
  );
}

function withRelease(
  progress: OrderProgress,
  starting: readonly StartingLot[],
  schedule: Schedule,
  period: Period,
): PlacedOrder {
  const { order } = progress;
  const lots = frozenLotsOf(progress);
  for (const { lot, route } of starting) lots.push(releaseLot(progress, lot, period, route));
  const outlook = schedule.outlooks.get(order.id);
  const drafts = outlook?.drafts.filter(({ lot }) => !starting.some((each) => each.lot.lot === lot)) ?? [];
  return { ...order, lots, outlook: outlook ? { ...outlook, drafts } : null };
}

const hasSameLots = (a: PlacedOrder, b: PlacedOrder): boolean =>
  a.lots.length === b.lots.length && a.lots.every((lot, index) => lot === b.lots[index]);

/** The cells of the period that opens, with the workers and bank that a schedule gives them. */
export function openCells(planning: PlanningInput, schedule: Schedule, period: Period): Cell[] {
  const resources = resourcesOf(planning.state.plant);
  return schedule.cells
    .filter((cell) => cell.period === period)
    .map(
      (
        { capacityMinutes, workers, people, workerMinutes, bankMinutes, releasedMinutes, draftMinutes },
        index,
      ) => ({
        ...blankCell(resources[index], period),
        capacityMinutes,
        workers,
        ...(people && { people }),
        workerMinutes,
        bankMinutes,
        inUse: isInUse(planning, schedule.loads, resources[index], period),
        plannedMinutes: tidy(releasedMinutes + draftMinutes),
      }),
    );
}

function withLists(cell: Cell, entries: readonly Entry[]): Cell {
  const express = entries.filter(({ item }) => item.list === 'express');
  return {
    ...cell,
    listedMinutes: tidy(sumOf(entries, ({ item }) => item.minutes)),
    expressItems: express.length,
    expressMinutes: tidy(sumOf(express, ({ item }) => item.minutes)),
  };
}

function throughputOf({ projection, openOrders, state }: PlanningInput): Throughput {
  const fresh = openOrders.flatMap(({ released }) =>
    released.filter(({ start }) => start === state.timeline.open),
  );
  return {
    releasedLots: fresh.length,
    releasedUnits: tidy(sumOf(fresh, ({ quantity }) => quantity)),
    lotsInProgress: projection.runs.length,
    unitsInProgress: tidy(sumOf(projection.runs, ({ lot }) => lot.outcome - lot.finished)),
  };
}

/**
 * Draws up every stage's lists, and mends the draft around them. The plant is posed again for that, so that what is
 * published is what the next replan starts from.
 * @param state with the new lots and the open cells
 */
export function openingOf(
  state: PlantState,
  progresses: readonly OrderProgress[],
  { bound, movedLots }: { bound: number; movedLots: number },
): Opening {
  const period = state.timeline.open;
  const planning = planningInputWith(state, 'replan', progresses);
  const schedule = { ...scheduleOf(planning, repairPlan(planning.problem)), movedLots };
  const plannedMinutes = new Map(
    resourcesOf(state.plant)
      .flatMap(({ id }) => planning.projection.cells.get(cellKey(id, period))?.loads ?? [])
      .map(({ job, minutes }) => [job.step, tidy(minutes)]),
  );
  const setUp = withCarriedSetups(state, planning.openOrders);
  const listed = openingEntries(state, planning.openOrders, ({ step }) => plannedMinutes.get(step) ?? 0);
  const entries = withSetupsShared(listed, setUp).map((entry, index) =>
    entry === listed[index] ? entry : { ...entry, openingMinutes: entry.item.minutes },
  );
  const lists = byResource(entries);
  const cells = setUp.map((cell) => withLists(cell, lists.get(resourceIdOf(cell)) ?? []));
  return {
    planning: { ...planning, state: { ...state, cells } },
    schedule,
    bound,
    entries,
    throughput: throughputOf(planning),
  };
}

/** Releases the lots that a roll's plan starts now. */
export function release(rolled: PlanningInput, plan: Plan): Opening {
  const period = rolled.firstPeriod;
  const solved = scheduleOf(rolled, plan);
  const starting = startingLots(rolled, solved);
  const state: PlantState = {
    ...rolled.state,
    orders: rolled.openOrders.map((progress, index) =>
      withRelease(progress, starting[index], solved, period),
    ),
    cells: openCells(rolled, solved, period),
    flex: solved.flex,
  };

  // Of most orders only the outlook is new.
  const progresses = state.orders.map((order, index) => {
    const before = rolled.openOrders[index];
    return hasSameLots(order, before.order) ? { ...before, order } : progressOf(state, order);
  });
  const frozenTardiness = sumOf([...rolled.openOrders.entries()], ([index, { terms, due }]) =>
    maxOf(starting[index], ({ lot }) => terms.weight * (period + flowOf(lot.steps) - 1 - due)),
  );
  const bound = Math.max(0, tidy(plan.bound - frozenTardiness));
  return openingOf(state, progresses, { bound, movedLots: solved.movedLots });
}
