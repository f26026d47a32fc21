import { readFileSync } from 'node:fs';
import { routes } from '#contracts';
import { Random } from '#simulation';
import type { Cluster } from './rig/cluster.js';
import { OPEN_ORDERS } from './roll.js';
import { type Design, ORDER_MINUTES, Workshop } from './workshop.js';

const CENTRE_COUNTS = [4, 8, 2, 3, 1, 5, 2];
const [FAMILIES, PRODUCTS, PARTS, PEOPLE] = [12, 60, 50, 14];
const ORDERS_A_PERIOD = 400;
const MEAN_QUANTITY = 550;
const SEEDS = 10;

const list = <T>(length: number, make: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => make(index));

/** Machines at two stages, family set-ups at three, and two centres side by side at one. A tenth of the orders go in lots. */
const detailedPlant: Design = (random, ordersAPeriod) => {
  const stages = CENTRE_COUNTS.map((count, index) => {
    const capacity = (ordersAPeriod * ORDER_MINUTES) / count;
    const machines = index % 4 === 0 ? Math.round(capacity / 480) : undefined;
    const centres = list(count, (place) => ({ id: `s${index}-${place}`, capacity, machines }));
    return { id: `s${index}`, centres, setups: index % 2 === 1 ? ('family' as const) : undefined };
  });
  const [sideBySide, chosen] = [stages[2], stages.toSpliced(2, 1)];
  const families = list(FAMILIES, (family) =>
    chosen.map(({ id, centres }): [string, string[]] => {
      const ids = [centres[family % centres.length], random.pick(centres), random.pick(centres)].map(
        (each) => each.id,
      );
      return [id, [...new Set(ids)]];
    }),
  );
  const products = list(PRODUCTS, (index) => ({
    id: `model-${index}`,
    family: `family-${index % FAMILIES}`,
    minutes: Object.fromEntries([
      ...chosen.map(({ id }) => [id, random.whole(5, 15) / 100] as const),
      ...sideBySide.centres.map(({ id }) => [id, random.whole(5, 15) / 200] as const),
    ]),
    setupMinutes: Object.fromEntries(chosen.map(({ id, setups }) => [id, setups ? 120 : 5])),
    centres: Object.fromEntries(families[index % FAMILIES]),
    components: Object.fromEntries(
      [index % PARTS, random.below(PARTS)].map((part) => [
        stages[part % stages.length].id,
        [{ id: `part-${part}`, quantity: 1 }],
      ]),
    ),
  }));
  const people = list(PEOPLE, (index) => ({
    id: `w${index}`,
    stages: [stages[index % stages.length].id, random.pick(random.pick(stages).centres).id],
  }));
  return {
    stages,
    products,
    parts: list(PARTS, (part) => ({ id: `part-${part}`, leadPeriods: random.whole(1, 10) })),
    polyvalent: { people, minutesPerWorker: 480 },
    lotSize: { max: 900, multiple: 12 },
  };
};

/** Each part has stock for 4 to 16 periods, and a receipt for as many again. */
async function stockUp(shop: Workshop, random: Random): Promise<void> {
  const eachPeriod = (2 * ORDERS_A_PERIOD * MEAN_QUANTITY) / PARTS;
  const events = list(PARTS, (index) => {
    const [part, quantity] = [`part-${index}`, eachPeriod * random.whole(4, 16)];
    return [
      shop.event('pbc.stock.counted', { part, quantity }),
      shop.event('pbc.stock.expected', { receipt: part, part, quantity, due: random.whole(9, 16) }),
    ];
  });
  await shop.post(events.flat());
}

/** The seconds of a roll with work in every stage, and the lots that it released. */
async function timeRoll(cluster: Cluster, seed: number): Promise<{ seconds: number; lots: number }> {
  const shop = new Workshop(cluster, `centres-${seed}`, ORDERS_A_PERIOD, seed, detailedPlant);
  await shop.apply();
  await stockUp(shop, new Random(seed, 1));
  await shop.post(shop.orders('open', OPEN_ORDERS));
  await shop.fillStages();
  await shop.finishLists();
  await shop.topUp(OPEN_ORDERS);
  const startedAt = performance.now();
  await shop.roll();
  const seconds = (performance.now() - startedAt) / 1000;
  const { periods } = await shop.api.call(routes.listPeriods, { plant: shop.plant, query: { limit: 1 } });
  await shop.planned();
  return { seconds, lots: periods[0].releasedLots };
}

export async function measureCentres(cluster: Cluster): Promise<string[]> {
  const rolls = [];
  for (let seed = 1; seed <= Number(process.env.PBC_BENCH_SEEDS ?? SEEDS); seed++)
    rolls.push(await timeRoll(cluster, seed));
  const seconds = rolls.map((roll) => roll.seconds);
  const mean = seconds.reduce((sum, each) => sum + each) / seconds.length;
  const status = readFileSync(`/proc/${cluster.all('planner')[0].pid}/status`, 'utf8');
  const peak = Number(/^VmHWM:\s*(\d+) kB/m.exec(status)?.[1]) / 1000;
  return [
    `Roll of ${OPEN_ORDERS} open orders with centres, lots, set-ups, people and stock, in ${rolls.length} plants: ` +
      `mean ${mean.toFixed(1)} s, most ${Math.max(...seconds).toFixed(1)} s, ` +
      `releasing at least ${Math.min(...rolls.map(({ lots }) => lots))} lots. The planner took ${Math.round(peak)} MB at most`,
  ];
}
