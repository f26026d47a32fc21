import type { EventData, PlantInput } from '#contracts';
import type { Happening, Random } from '#simulation';
import { detailedPlant, PRODUCTS, stockOf } from '../detailed-plant.js';

const STAGES = ['s1', 's2', 's3', 's4', 's5', 's6', 's7'];
const WEEKS = 52;
const MEAN_MINUTES = 50;

export type Work = Pick<EventData<'pbc.order.placed'>, 'quantity' | 'minutes' | 'product'>;

export interface Book {
  name: string;
  /** For the 95th percentile of a promise in a quiet plant. */
  targetMs: number;
  calls: { quiet: number; afterReport: number; afterOrder: number };
  plantFor(orders: number, random: Random): PlantInput;
  stockFor?(orders: number, random: Random): Happening[];
  /** @param scale its size, in average orders */
  workOf(random: Random, scale: number): Work;
}

/** Most orders are small and a few are large. */
function pooledWorkOf(random: Random, scale: number): Work {
  const size = -Math.log(1 - random.unit()) * MEAN_MINUTES * scale;
  const minutes = STAGES.map((id) => [id, Math.max(1, Math.round(size * random.between(0.5, 1.5)))] as const);
  return { quantity: 20, minutes: Object.fromEntries(minutes) };
}

/** @param load work that falls due in a period ÷ capacity */
const pooledBook = (name: string, load: number, isFlexible = false): Book => ({
  name,
  targetMs: 100,
  calls: { quiet: 200, afterReport: 40, afterOrder: 6 },
  workOf: pooledWorkOf,
  plantFor(orders) {
    const capacity = Math.round((orders * MEAN_MINUTES) / WEEKS / load);
    return {
      stages: STAGES.map((id) => ({ id, capacity })),
      ...(isFlexible && {
        polyvalent: { workers: 5, minutesPerWorker: Math.round(capacity / 20) },
        hoursBank: { maxPerPeriod: Math.round(capacity / 10), settleEvery: 13 },
      }),
    };
  },
});

export const BOOKS: Book[] = [
  pooledBook('with slack', 0.9),
  pooledBook('overloaded', 1.1),
  pooledBook('workers and bank', 1, true),
  {
    name: 'centres and stock',
    targetMs: 2_000,
    calls: { quiet: 40, afterReport: 20, afterOrder: 3 },
    plantFor: (orders, random) => detailedPlant(random, Math.round(orders / WEEKS)),
    stockFor: (orders, random) => stockOf(random, orders / WEEKS),
    workOf: (random, scale) => ({
      product: `model-${random.below(PRODUCTS)}`,
      quantity: random.whole(100, 1_000) * scale,
    }),
  },
];

export const dueOf = (random: Random): number => STAGES.length + random.whole(0, WEEKS - 1);

export function ordersFor(book: Book, count: number, random: Random): EventData<'pbc.order.placed'>[] {
  return Array.from({ length: count }, (_, index) => ({
    order: `o${index}`,
    due: dueOf(random),
    weight: random.pick([1, 1, 1, 2, 5]),
    ...book.workOf(random, 1),
  }));
}
