import type { Random } from '#random';
import type { Problem, ProblemOrder } from '#solver';
import { list, skewed } from '../generator.js';

export const STAGES = list(7, (stage) => `stage${stage + 1}`);
export const FAMILIES = list(12, (family) => `family${family + 1}`);
const MEAN_MINUTES = 60;
const MEAN_PIECES = 12;
const WEIGHTS = [1, 1, 1, 2, 5];
/** A machine's minutes in a period, near enough. No usual order has more than three quarters of it at a stage. */
export const MACHINE_MINUTES = 480;
/** The share of orders that are large, and by how many times. */
const LARGE = { share: 0.03, least: 8, most: 18 };

export interface BookOrder extends ProblemOrder {
  family: string;
  pieces: number;
}

/** A problem while features are added to it. Each stage's work fills its capacity over the cycles. */
export interface Book extends Problem {
  cycles: number;
  orders: BookOrder[];
}

export function makeBook(random: Random, orderCount: number, cycles: number, hasLarge: boolean): Book {
  const routings = FAMILIES.map((_, family) =>
    STAGES.map(() => (family > 0 && random.chance(0.1) ? 0 : random.between(0.6, 1.4))),
  );
  const orders = list(orderCount, (index): BookOrder => {
    const family = random.below(FAMILIES.length);
    const [usual, large] = [Math.min(skewed(random, 0.7), 3.5), random.between(LARGE.least, LARGE.most)];
    const size = random.chance(LARGE.share) && hasLarge ? large : usual;
    const work = routings[family].map((rate) => MEAN_MINUTES * size * rate * random.between(0.85, 1.15));
    return {
      id: `order${index + 1}`,
      due: STAGES.length + Math.floor(random.unit() ** 1.3 * cycles),
      weight: random.pick(WEIGHTS),
      family: FAMILIES[family],
      pieces: Math.ceil(size * MEAN_PIECES),
      minutes: Object.fromEntries(STAGES.map((id, stage) => [id, Math.round(work[stage])])),
    };
  });
  const stages = STAGES.map((id) => ({
    id,
    capacity: orders.reduce((sum, { minutes }) => sum + minutes[id], 0) / cycles,
  }));
  return { stages, cycles, orders };
}
