import type { Random } from '#simulation';
import { completed, event, placed } from '../support/test-plant.js';

export const STAGES = ['cut', 'stitch', 'pack'];

interface Count {
  quantity: number;
  good: number[];
  scrap: number;
  events: number;
}

/** Makes up orders and reports, and counts them with none of the product's code. */
export class CountedFloor {
  readonly counts = new Map<string, Count>();

  constructor(private readonly random: Random) {}

  orders(period: number) {
    return Array.from({ length: this.random.whole(8, 14) }, (_, index) => {
      const [order, quantity] = [`${period}-${index}`, this.random.whole(5, 40)];
      this.counts.set(order, { quantity, good: STAGES.map(() => 0), scrap: 0, events: 1 });
      const minutes = Object.fromEntries(STAGES.map((stage) => [stage, this.random.whole(5, 15)]));
      return placed(order, quantity, period + this.random.whole(3, 6), minutes);
    });
  }

  /** Each order moves by a stage at most, in small reports, among which are scrap, mistakes and their reversals. */
  reports(period: number) {
    const events: object[] = [];
    for (const [order, count] of this.counts) {
      if (parseInt(order) >= period) continue;
      const before = events.length;
      for (let index = STAGES.length - 1; index >= 0; index--) {
        const report = (good: number, more = {}) => completed(order, STAGES[index], good, more);
        let waiting = (index === 0 ? count.quantity : count.good[index - 1]) - count.good[index];
        while (waiting > 0 && this.random.chance(0.9)) {
          const good = this.random.whole(1, Math.min(waiting, 6));
          const scrap = index === 0 && this.random.chance(0.03) ? 1 : 0;
          events.push(report(good, { scrap }));
          [count.good[index], count.scrap, waiting] = [
            count.good[index] + good,
            count.scrap + scrap,
            waiting - good,
          ];
          if (this.random.chance(0.95)) continue;
          const mistake = report(this.random.whole(1, 50));
          events.push(mistake, event('work.reversed', { source: mistake.source, id: mistake.id }));
        }
      }
      count.events += events.length - before;
    }
    const repeats = events.filter(() => this.random.chance(0.1));
    const shuffled = [...events, ...repeats].map((each) => ({ each, place: this.random.unit() }));
    return shuffled.sort((a, b) => a.place - b.place).map(({ each }) => each);
  }
}
