import type { Measures, PbcEvent, PlantDocument } from '#contracts';
import {
  groupBy,
  isPlaced,
  maxOf,
  type Period,
  placeOf,
  postingOf,
  resourceIdOf,
  resourcesOf,
  progressOf,
  sumOf,
  tidy,
  usualCapacity,
  wholePeriods,
} from '#production';
import { type Demand, Factory } from '../factory.js';
import { USUAL_HABITS } from '../floor.js';
import { OfflinePlant } from '../offline-plant.js';
import { paidMinutes } from './variants.js';
import { type Breakdown, lastPeriodOf, latenessOf, ordersOf, tardinessOf, type Year } from './year.js';

export interface RunSettings {
  periodLength: number;
  seed: number;
  iterations: number;
  onRoll: () => void;
}

export interface RunResult {
  measures: Omit<Measures, 'hindsightTardiness'>;
  overdueOrders: number[];
}

function demandOf(year: Year, periodLength: number): Demand {
  const byPeriod = groupBy(ordersOf(year, periodLength), ({ knownIn }) => knownIn);
  return (period) => (byPeriod.get(period) ?? []).map(({ order }) => order);
}

/** A breakdown becomes known in the period in which it starts, and costs each period the time that they share. */
function breakdownEvents(plant: PlantDocument, year: Year, periodLength: number, open: Period): PbcEvent[] {
  const sharedWith = ({ startsAt, endsAt }: Breakdown, period: Period): number =>
    Math.max(0, Math.min(period, endsAt / periodLength) - Math.max(period - 1, startsAt / periodLength));
  const known = year.breakdowns.filter((each) => sharedWith(each, open) > 1e-9);
  return resourcesOf(plant).flatMap((resource) => {
    const here = known.filter((each) => resourceIdOf(each) === resource.id);
    const events: PbcEvent[] = [];
    for (let period = open; here.some((each) => sharedWith(each, period) > 1e-9); period++) {
      const lost = sumOf(here, (each) => each.lostShare * sharedWith(each, period));
      const minutes = tidy(usualCapacity(resource) * Math.max(0, 1 - lost));
      events.push({
        specversion: '1.0',
        source: 'study',
        id: `${open}/${period}/${resource.id}`,
        type: 'pbc.capacity.changed',
        data: { ...placeOf(resource), from: period, to: period, minutes },
      });
    }
    return events;
  });
}

/** An order that is still open when the run ends counts as finishing then. */
function finishTimes({ state, orders }: OfflinePlant, { arrivals }: Year, periodLength: number): number[] {
  return arrivals.map(({ order: id }) => {
    const order = orders.get(id);
    const progress = order && isPlaced(order) ? progressOf(state, order) : undefined;
    return (progress?.finishedIn ?? state.timeline.open) * periodLength;
  });
}

/** Rolls one year through one variant of a plant, then works off the orders that are left. */
export async function runYear(plant: PlantDocument, year: Year, settings: RunSettings): Promise<RunResult> {
  const { periodLength, seed, iterations, onRoll } = settings;
  const offline = new OfflinePlant(plant, { iterations, seed });
  const habits = { ...USUAL_HABITS, breakdownChance: 0 };
  const factory = new Factory(offline, { plant, demand: demandOf(year, periodLength), habits }, seed);
  const rolls = wholePeriods(year.periods / periodLength);
  const mostRolls = lastPeriodOf(year, periodLength);
  let [lots, items, expressItems] = [0, 0, 0];

  await factory.takeOrders(0);
  for (
    let period = 1;
    period <= rolls || (offline.state.orders.length > 0 && period <= mostRolls);
    period++
  ) {
    await offline.roll();
    if (period <= rolls && offline.lastRoll) {
      const { throughput, entries } = offline.lastRoll.opening;
      lots += throughput.lotsInProgress;
      items += entries.length;
      expressItems += sumOf(entries, ({ item }) => Number(item.list === 'express'));
      onRoll();
    }
    await factory.takeOrders(period);
    await offline.send(breakdownEvents(plant, year, periodLength, period));
    await factory.work();
  }

  const cells = Array.from({ length: rolls }, (_, index) => offline.cellsOf(index + 1)).flat();
  const finishes = finishTimes(offline, year, periodLength);
  const orders = year.arrivals.map((arrival, index) => ({ ...arrival, finishedAt: tidy(finishes[index]) }));
  const meanOf = (amountOf: (order: (typeof orders)[number]) => number): number =>
    sumOf(orders, amountOf) / Math.max(1, orders.length);
  return {
    measures: {
      tardiness: sumOf(orders, (order) => tardinessOf(order, order.finishedAt)),
      worstLateness: maxOf(orders, (order) => latenessOf(order, order.finishedAt)),
      onTimeRate: 1 - meanOf(({ finishedAt, dueAt }) => Number(finishedAt > dueAt)),
      leadTime: meanOf(({ finishedAt, arrivesAt }) => finishedAt - arrivesAt),
      workInProgress: lots / rolls,
      utilisation:
        sumOf(cells, ({ outputMinutes }) => outputMinutes) /
        (rolls * sumOf(paidMinutes(plant), (each) => each)),
      // What the cells drew from the bank. Time off in other periods does not lessen it.
      overtimeMinutes: sumOf(cells, (cell) => Math.max(0, -postingOf(cell))),
      expressShare: expressItems / Math.max(1, items),
    },
    overdueOrders: Array.from({ length: year.periods }, (_, index) =>
      sumOf(orders, ({ dueAt, finishedAt }) => Number(dueAt <= index + 1 && finishedAt > index + 1)),
    ),
  };
}
