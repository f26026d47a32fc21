import type { EventData, PlantInput } from '#contracts';
import type { Random } from '#simulation';

const STAGES = ['s1', 's2', 's3', 's4', 's5', 's6', 's7'];
const WEEKS = 52;
const MEAN_MINUTES = 50;

export interface Book {
  name: string;
  /** Work that falls due in a period ÷ capacity. */
  load: number;
  isFlexible: boolean;
}

export const BOOKS: Book[] = [
  { name: 'with slack', load: 0.9, isFlexible: false },
  { name: 'overloaded', load: 1.1, isFlexible: false },
  { name: 'workers and bank', load: 1, isFlexible: true },
];

export function plantFor({ load, isFlexible }: Book, orders: number): PlantInput {
  const capacity = Math.round((orders * MEAN_MINUTES) / WEEKS / load);
  return {
    stages: STAGES.map((id) => ({ id, capacity })),
    ...(isFlexible && {
      polyvalent: { workers: 5, minutesPerWorker: Math.round(capacity / 20) },
      hoursBank: { maxPerPeriod: Math.round(capacity / 10), settleEvery: 13 },
    }),
  };
}

/** Most orders are small and a few are large. */
export function workOf(random: Random, scale = 1): Record<string, number> {
  const size = -Math.log(1 - random.unit()) * MEAN_MINUTES * scale;
  return Object.fromEntries(
    STAGES.map((id) => [id, Math.max(1, Math.round(size * random.between(0.5, 1.5)))]),
  );
}

export const dueOf = (random: Random): number => STAGES.length + random.whole(0, WEEKS - 1);

export function ordersFor(count: number, random: Random): EventData<'pbc.order.placed'>[] {
  return Array.from({ length: count }, (_, index) => ({
    order: `o${index}`,
    quantity: 20,
    due: dueOf(random),
    weight: random.pick([1, 1, 1, 2, 5]),
    minutes: workOf(random),
  }));
}
