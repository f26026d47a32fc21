import { type Item, itemsOf } from '#contracts';
import { isPlaced, maxOf, type Period, progressOf, sumOf } from '#production';
import { Factory, type FactoryDesign } from '../factory.js';
import type { OfflinePlant } from '../offline-plant.js';
import type { PlantPort } from '../plant-port.js';

export interface FloorRun {
  orders: number;
  /** Still open when the run ends, and counted as finishing then. */
  unfinished: number;
  tardiness: number;
  lateOrders: number;
  worstLateness: number;
  /** The mean number of periods from an order's arrival to its finish. */
  leadTime: number;
  /** Summed over the mornings, so an item counts once for each period in which it is listed. */
  items: number;
  express: (Item & { stage: string; period: Period })[];
}

export interface FloorRunSettings {
  seed: number;
  /** Those in which orders arrive. */
  periods: number;
  /** What the floor sees of the plant, if not the plant itself. */
  port?: PlantPort;
}

/** After the last arrival the floor has this long to finish. */
const DRAIN_PERIODS = 120;

/** Runs a factory on a new plant, and lets it work off its orders. */
export async function runFloor(
  offline: OfflinePlant,
  design: FactoryDesign,
  { seed, periods, port = offline }: FloorRunSettings,
): Promise<FloorRun> {
  const arrivals = new Map<string, Period>();
  const demand: FactoryDesign['demand'] = (period, random) => {
    const placed = design.demand(period, random);
    for (const { order } of placed) arrivals.set(order, period);
    return placed;
  };
  const factory = new Factory(port, { ...design, demand }, seed);
  const express: FloorRun['express'] = [];
  let [period, items] = [0, 0];
  await factory.takeOrders(0);
  while (period < periods || (period < periods + DRAIN_PERIODS && offline.state.orders.length > 0)) {
    period = await port.roll();
    for (const { id: stage } of design.plant.stages) {
      const release = await offline.release(stage);
      items += itemsOf(release).length;
      express.push(...release.express.map((item) => ({ ...item, stage, period })));
    }
    if (period <= periods) await factory.takeOrders(period);
    await factory.work();
  }

  const { state } = offline;
  const orders = [...offline.orders.values()].filter(isPlaced).map((order) => {
    const { finishedIn, due, terms } = progressOf(state, order);
    const finish = finishedIn ?? period;
    const leadTime = finish - (arrivals.get(order.id) ?? 0);
    return { weight: terms.weight, lateness: Math.max(0, finish - due), leadTime };
  });
  return {
    orders: orders.length,
    unfinished: state.orders.length,
    tardiness: sumOf(orders, ({ weight, lateness }) => weight * lateness),
    lateOrders: sumOf(orders, ({ lateness }) => Number(lateness > 0)),
    worstLateness: maxOf(orders, ({ lateness }) => lateness),
    leadTime: sumOf(orders, ({ leadTime }) => leadTime) / Math.max(1, orders.length),
    items,
    express,
  };
}
