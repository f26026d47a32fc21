import type { Month } from '#contracts';
import type { Dates } from '../calendar/slot.js';
import { sumOf } from '../collections.js';
import { type Period, tidy } from '../units.js';

/** So many orders were first released in one period and finished in another. */
export interface Passage {
  start: Period;
  finish: Period;
  orders: number;
}

/** In calendar days, with both the first and the last. An order that was made before its release has none. */
export function leadTimeOf(
  passages: readonly Passage[],
  dates: ReadonlyMap<Period, Dates>,
): Month['leadTime'] {
  const lengths = passages
    .flatMap(({ start, finish, orders }) => {
      const [from, to] = [dates.get(start), dates.get(finish)];
      return from && to && start <= finish
        ? { days: Math.max(1, to.lastDay - from.firstDay + 1), orders }
        : [];
    })
    .sort((a, b) => a.days - b.days);
  const orders = sumOf(lengths, (each) => each.orders);
  if (orders === 0) return null;
  const daysAt = (rank: number): number => {
    let passed = 0;
    return lengths.find((each) => (passed += each.orders) > rank)?.days ?? 0;
  };
  return {
    orders,
    meanDays: tidy(sumOf(lengths, (each) => each.days * each.orders) / orders),
    medianDays: (daysAt(Math.floor((orders - 1) / 2)) + daysAt(Math.floor(orders / 2))) / 2,
    longestDays: daysAt(orders - 1),
  };
}
