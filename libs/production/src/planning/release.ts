import { type Plan, repairPlan, type Route } from '#solver';
import { byResource, type Entry, openingEntries } from '../lists/items.js';
import type { PlacedOrder } from '../orders/order.js';
import { releaseLot } from '../orders/release-lot.js';
import { flowOf } from '../orders/route.js';
import type { Lot } from '../orders/lots.js';
import { asPlanned, frozenLotsOf, type OrderProgress, progressOf } from '../orders/progress.js';
import { maxOf, sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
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

/** The draft lots that a schedule starts in a period, on their routes. */
function startingLots(
  context: PlantContext,
  { order, drafts }: OrderProgress,
  { outlooks }: Schedule,
  period: Period,
): { lot: Lot; route?: Route }[] {
  const outlook = outlooks.get(order.id);
  return drafts.map((draft) => asPlanned(context, outlook, draft)).filter(({ start }) => start === period);
}

function withRelease(
  context: PlantContext,
  progress: OrderProgress,
  schedule: Schedule,
  period: Period,
): PlacedOrder {
  const { order } = progress;
  const starting = startingLots(context, progress, schedule, period);
  const lots = frozenLotsOf(progress);
  for (const { lot, route } of starting) lots.push(releaseLot(progress, lot, period, route));
  const outlook = schedule.outlooks.get(order.id);
  const drafts = outlook?.drafts.filter(({ lot }) => !starting.some((each) => each.lot.lot === lot)) ?? [];
  return { ...order, lots, outlook: outlook ? { ...outlook, drafts } : null };
}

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
  const state: PlantState = {
    ...rolled.state,
    orders: rolled.openOrders.map((progress) => withRelease(rolled.state, progress, solved, period)),
    cells: openCells(rolled, solved, period),
    flex: solved.flex,
  };

  // Most orders are still in the draft, and only their outlook is new.
  const progresses = state.orders.map((order, index) =>
    order.lots.length > 0 ? progressOf(state, order) : { ...rolled.openOrders[index], order },
  );
  const frozenTardiness = sumOf(rolled.openOrders, (progress) =>
    maxOf(
      startingLots(rolled.state, progress, solved, period),
      ({ lot }) => progress.terms.weight * (period + flowOf(lot.steps) - 1 - progress.due),
    ),
  );
  const bound = Math.max(0, tidy(plan.bound - frozenTardiness));
  return openingOf(state, progresses, { bound, movedLots: solved.movedLots });
}
