import { type ApiClient, type OrderDetail, type OrderSummary, type PlanCell, routes } from '#contracts';
import { cellKey, detailOf, isPlaced, progressOf, type Schedule, summaryOf } from '#production';
import type { OfflinePlant } from '../offline-plant.js';

/** What a planner can look up just after a roll. The floor never sees it. */
export interface PlantView {
  openOrders(): Promise<OrderSummary[]>;
  order(id: string): Promise<OrderDetail>;
  cells(): Promise<PlanCell[]>;
  lotsIn(cell: PlanCell): Promise<{ order: string; lot: number; minutes: number }[]>;
}

export function apiView(client: ApiClient, plant: string): PlantView {
  return {
    openOrders: async () =>
      (await client.call(routes.listOrders, { plant, query: { status: 'open', limit: 10_000 } })).orders,
    order: (order) => client.call(routes.getOrder, { plant, order }),
    cells: async () => (await client.call(routes.getPlan, { plant, query: { orders: false } })).cells,
    lotsIn: async ({ stage, period }) =>
      (await client.call(routes.getCell, { plant, stage, period: String(period) })).lots,
  };
}

export function offlineView(offline: OfflinePlant): PlantView {
  const schedule = (): Schedule => {
    if (!offline.lastRoll) throw new Error('There is no plan before the first roll.');
    return offline.lastRoll.opening.schedule;
  };
  return {
    openOrders: async () => {
      const { state } = offline;
      return state.orders
        .map((order) => summaryOf(state, progressOf(state, order)))
        .filter(({ status }) => status !== 'done' && status !== 'cancelled');
    },
    order: async (id) => {
      const [{ state }, order] = [offline, offline.orders.get(id)];
      if (!order || !isPlaced(order)) throw new Error(`The order "${id}" is not placed.`);
      return detailOf(state, progressOf(state, order));
    },
    cells: async () => schedule().cells,
    lotsIn: async ({ stage, period }) => {
      const { loads, lots } = schedule();
      return (loads.get(cellKey(stage, period)) ?? []).map(([index, minutes]) => ({
        ...lots[index],
        minutes,
      }));
    },
  };
}
