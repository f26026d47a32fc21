import { burdenAt } from './costs.js';
import { isFree, OUT } from './instance.js';
import type { Schedule } from './schedule.js';

const MOST_TRIALS = 200_000;

/**
 * Clears a debt that taking orders out cannot: an opening debt, or one that pins or an oversized order run up.
 * Free orders move to where they earn the most credit for the least cost. Says whether the bank then holds.
 */
export function earnCredit(schedule: Schedule, sequence: number[], mostTrials = MOST_TRIALS): boolean {
  const { instance } = schedule;
  const exact = instance.workerMinutes > 0;
  let trials = 0;
  const put = (order: number, period: number): boolean => {
    schedule.remove(order);
    if (!exact && period !== OUT && !schedule.hasRoom(order, period)) return false;
    schedule.addLoad(order, period);
    trials += exact ? 1 + instance.horizon / 4 : 1;
    return !exact || schedule.restaff() || schedule.roomHolds();
  };

  for (let moved = true; moved && !schedule.restaff();) {
    moved = false;
    for (const order of sequence) {
      const debt = schedule.debt();
      if (debt === 0 || trials > mostTrials) break;
      if (!isFree(instance, order)) continue;
      const from = schedule.period[order];
      let best = { period: from, debt, cost: -Infinity };
      const consider = (period: number): void => {
        if (!put(order, period)) return;
        const trial = { period, debt: schedule.debt(), cost: burdenAt(instance, order, period) };
        if (trial.debt < best.debt - 1e-6 || (trial.debt <= best.debt && trial.cost < best.cost))
          best = trial;
      };
      for (let period = instance.first[order]; period <= instance.horizon; period++) consider(period);
      if (instance.overflow > 0) consider(OUT);
      put(order, best.period);
      moved ||= best.period !== from;
    }
  }
  return schedule.restaff();
}
