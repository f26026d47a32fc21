import { Random } from '#random';
import type { Problem, ProblemOrder } from '#solver';

export const POLICIES = ['constant', 'polyvalent', 'hours-bank'] as const;
export type Policy = (typeof POLICIES)[number] | 'both';
export type Family = 'uniform' | 'plant' | 'live';
export type Generate = (
  family: Family,
  orders: number,
  stages: number,
  cycles: number,
  policy: Policy,
  seed: number,
) => Problem;

const PRODUCT_FAMILIES = 12;
const MEAN_MINUTES = 60;
const PLANT_WEIGHTS = [1, 1, 1, 2, 5];
/** The share of capacity that a worker, or the bank's limit, stands for. */
const FLEXIBLE_SHARE = 0.1;

/** Shares of the orders that stay long or wait for material, and of the cycles by which all are due later. */
const LIVE = { longStays: 0.1, waiting: 0.6, moreTime: 0.08 };

interface Book {
  orders: (Pick<ProblemOrder, 'due' | 'weight'> & { work: number[] })[];
  fullCapacity: number;
  isShort: boolean[];
}

export const list = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => make(index));

/** A factor around 1 whose logarithm is normal. */
export function skewed(random: Random, spread: number): number {
  const radius = Math.sqrt(-2 * Math.log1p(-random.unit()));
  return Math.exp(spread * radius * Math.sin(2 * Math.PI * random.unit()));
}

/** The design of the published study. */
function uniformBook(random: Random, orderCount: number, stageCount: number, cycles: number): Book {
  const orders = list(orderCount, () => ({
    due: stageCount + random.below(cycles + 1),
    work: list(stageCount, () => 5 + random.below(16)),
  }));
  return { orders, fullCapacity: 480, isShort: [] };
}

/** Product families, skewed sizes, early due periods, and as much work as the plant has in full periods. */
function plantBook(random: Random, orderCount: number, stageCount: number, cycles: number): Book {
  const routings = list(PRODUCT_FAMILIES, (family) =>
    list(stageCount, () => (family > 0 && random.below(10) === 0 ? 0 : skewed(random, 0.5))),
  );
  const orders = list(orderCount, () => {
    const quantity = Math.min(skewed(random, 0.7), 6);
    return {
      due: stageCount + Math.floor(random.unit() ** 1.3 * cycles),
      weight: PLANT_WEIGHTS[random.below(PLANT_WEIGHTS.length)],
      work: routings[random.below(PRODUCT_FAMILIES)].map((rate) => quantity * rate * skewed(random, 0.15)),
    };
  });
  for (let stage = 0; stage < stageCount; stage++) {
    const mean = orders.reduce((sum, { work }) => sum + work[stage], 0) / orderCount || 1;
    for (const { work } of orders) work[stage] = Math.round((MEAN_MINUTES * work[stage]) / mean);
  }
  const isShort = list(stageCount + cycles - 1, () => random.unit() < 0.15);
  return { orders, fullCapacity: (MEAN_MINUTES * orderCount) / cycles, isShort };
}

/** What a plant in mid-year poses: released work in the first cells, material still to come, and long stays. */
function asLivePlant({ cycles, ...problem }: Problem, fullCapacity: number, random: Random): Problem {
  const { stages } = problem;
  const doubled = stages.length >> 1;
  return {
    ...problem,
    stages: stages.map((stage, index) => ({
      ...stage,
      ...(index === doubled && { span: 2 }),
      committed: list(index + Number(index >= doubled), () =>
        Math.round(fullCapacity * random.between(0.5, 0.9)),
      ),
    })),
    orders: problem.orders.map((order) => {
      const isLong = random.chance(LIVE.longStays);
      const start = order.due - stages.length + 1;
      return {
        ...order,
        due: order.due + 1 + (isLong ? 2 : 0) + Math.round(LIVE.moreTime * (cycles ?? 0)),
        ...(isLong && { spans: { [stages[0].id]: 3 } }),
        ...(random.chance(LIVE.waiting) && { earliestStart: Math.max(1, start - random.below(6)) }),
      };
    }),
  };
}

export const generate: Generate = (family, orderCount, stageCount, cycles, policy, seed) => {
  const random = new Random(((seed * 1009 + orderCount) * 101 + stageCount) * 103 + cycles);
  const { orders, fullCapacity, isShort } = (family === 'uniform' ? uniformBook : plantBook)(
    random,
    orderCount,
    stageCount,
    cycles,
  );
  const flexible = Math.round(fullCapacity * FLEXIBLE_SHARE);
  const hasWorkers = policy === 'polyvalent' || policy === 'both';
  const capacityOf = (short: boolean): number =>
    Math.round(fullCapacity * (short ? 0.8 : 1)) - (hasWorkers ? flexible : 0);
  const ids = list(stageCount, (stage) => `stage${stage + 1}`);
  const problem = {
    stages: ids.map((id) => ({
      id,
      capacity: isShort.includes(true) ? isShort.map(capacityOf) : capacityOf(false),
    })),
    cycles,
    ...(hasWorkers && { polyvalent: { workers: stageCount, minutesPerWorker: flexible } }),
    ...((policy === 'hours-bank' || policy === 'both') && { hoursBank: { maxPerPeriod: flexible } }),
    orders: orders.map(({ work, ...order }, index) => ({
      id: `order${index + 1}`,
      ...order,
      minutes: Object.fromEntries(ids.map((id, stage) => [id, work[stage]])),
    })),
  };
  return family === 'live' ? asLivePlant(problem, fullCapacity, random) : problem;
};
