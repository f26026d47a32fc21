import { buildInstance, flattenOrders, OUT, type Instance } from '../core/instance.js';
import type { RoutedSchedule } from './model/schedule.js';
import { routeOf } from './report.js';

/** A problem of plain stages with each stay fixed as a schedule has it, so that the plain engine can work on it. */
export function plainInstanceOf(schedule: RoutedSchedule): Instance {
  const { instance, period } = schedule;
  const { problem, horizon, overflow, mostExtra } = instance;
  const orders = problem.orders.map((order, index) => {
    const spans =
      mostExtra[index] > 0 && period[index] !== OUT ? routeOf(instance, schedule, index).spans : undefined;
    return spans ? { ...order, spans: { ...order.spans, ...spans } } : order;
  });
  const fixed = { ...problem, orders };
  const plain = buildInstance(fixed, flattenOrders(fixed), horizon, overflow);
  plain.pinned.set(instance.pinned);
  plain.previous.set(instance.previous);
  return plain;
}
