import { delayCostAt } from '../../core/costs.js';
import { OUT } from '../../core/instance.js';
import type { Decisions } from '../model/loading.js';
import { isStranded } from '../model/lots.js';
import type { RoutedSchedule } from '../model/schedule.js';
import { seatIn } from '../tidy.js';

/** An order that has slipped so far is left to be allocated. */
const MOST_SLIPS = 16;

/**
 * Seats orders batch by batch as wished, or else on another route. Where a batch is overloaded, those that lose least by
 * it slip one period and compete there. In a full plant that costs far less than sending them to the first free room.
 */
export function seatAsWished(schedule: RoutedSchedule, wish: Decisions, orders: number[]): void {
  const { instance } = schedule;
  const { lastLot, size, horizon, weight } = instance;
  const batches: number[][] = Array.from({ length: horizon + 2 }, () => []);
  const finish = wish.period.slice();
  const urgency = new Float64Array(finish.length);
  for (const order of orders) {
    schedule.takeRoute(wish, order);
    if (finish[order] !== OUT) batches[Math.max(1, finish[order] - schedule.stayOf(order) + 1)].push(order);
  }
  for (let start = 1; start <= horizon; start++) {
    const slipped: number[] = [];
    for (const order of batches[start]) {
      const last = lastLot[order];
      const loss =
        delayCostAt(instance, last, finish[order] + 1) - delayCostAt(instance, last, finish[order]);
      // Of those that lose nothing now, the nearest to its due period stays.
      urgency[order] =
        (loss + (1e-3 * weight[order]) / Math.max(1, instance.due[order] - finish[order])) /
        (size[last] || 1);
    }
    const batch = batches[start].sort((a, b) => urgency[b] - urgency[a] || a - b);
    for (const order of batch) {
      const isSeated =
        !isStranded(schedule, order) &&
        ((finish[order] === wish.period[order] && schedule.tryPlace(order, finish[order])) ||
          seatIn(schedule, order, finish[order]));
      if (!isSeated && finish[order] < Math.min(horizon, wish.period[order] + MOST_SLIPS))
        slipped.push(order);
    }
    for (const order of slipped) finish[order]++;
    batches[start + 1] = batches[start + 1].concat(slipped);
  }
}
