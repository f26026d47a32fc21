import { Factory, Random } from '#simulation';
import { event, openPeriods, TestPlant } from './plants.fixture.js';

export const BOOTS = {
  products: [
    {
      id: 'boot',
      minutes: { cut: 1, stitch: 1 },
      components: { cut: [{ id: 'leather', quantity: 2 }], stitch: [{ id: 'sole', quantity: 1 }] },
    },
  ],
  parts: [{ id: 'leather', unit: 'm²', leadPeriods: 7 }],
};

export const LINES = [
  { id: 'cut', capacity: 100 },
  {
    id: 'stitch',
    centres: [
      { id: 'line-1', capacity: 100, aliases: ['Big line'] },
      { id: 'line-2', capacity: 50 },
    ],
  },
];

const PARTS = ['leather', 'sole'];

/** A busy plant with any mix of centres, machines, lots, family set-ups, people and stock. */
export async function fullPlant(seed: number, periods = seed % 3) {
  const random = new Random(seed, 22);
  const stages = Array.from({ length: random.whole(1, 3) }, (_, index) => ({
    id: `s${index}`,
    setups: random.pick(['lot', 'family']),
    ...random.pick([
      { capacity: 100 },
      { capacity: 150, machines: 3 },
      { centres: [0, 1].map((at) => ({ id: `s${index}c${at}`, capacity: random.pick([50, 80]) })) },
    ]),
  }));
  const places = stages.flatMap((stage) =>
    ('centres' in stage ? stage.centres : [stage]).map(({ id }) => id),
  );
  const byStage = <T>(valueOf: () => T) => Object.fromEntries(stages.map(({ id }) => [id, valueOf()]));
  const products = ['p0', 'p1', 'p2'].map((id) => ({
    id,
    minutes: byStage(() => random.whole(1, 4)),
    setupMinutes: byStage(() => random.pick([0, 10])),
    family: random.pick(['a', 'b']),
    components: { [random.pick(stages).id]: [{ id: random.pick(PARTS), quantity: 1 }] },
  }));
  const people = ['ana', 'bo'].map((id) => ({ id, stages: [random.pick(places), random.pick(stages).id] }));
  const hasPeople = random.chance(0.5);
  const plant = new TestPlant({
    stages,
    products,
    parts: PARTS.map((id) => ({ id, leadPeriods: random.pick([2, 6, 9]) })),
    method: random.pick(['auto', 'edd']),
    moveCost: random.pick([0.5, 50]),
    polyvalent: hasPeople ? { people, minutesPerWorker: 15 } : undefined,
    hoursBank: random.pick([undefined, undefined, { maxPerPeriod: 20 }]),
  });
  const newOrder = () => ({
    product: random.pick(products).id,
    weight: random.pick([1, 1, 3]),
    ...(random.chance(0.3)
      ? { quantity: random.whole(15, 40), lotSize: { max: 12, multiple: 4 } }
      : { quantity: random.whole(4, 14) }),
  });
  const tracked = PARTS.filter(() => random.chance(0.5));
  const expected = (part: string, due: number) =>
    event('stock.expected', { receipt: `PO-${part}`, part, quantity: 40, due });
  await plant.send(
    tracked.flatMap((part) => [
      event('stock.counted', { part, quantity: random.whole(0, 50) }),
      expected(part, random.whole(1, 4)),
    ]),
  );

  const demand = (period: number) =>
    Array.from({ length: period === 0 ? random.whole(3, 9) : 2 }, (_, index) => ({
      order: `${period}-${index}`,
      due: period + stages.length + random.whole(0, 7),
      ...newOrder(),
    }));
  const habits = {
    pace: [0.6, 1.1] as [number, number],
    scrapChance: 0.1,
    scrapShare: 0.3,
    breakdownChance: 0,
  };
  const factory = new Factory(plant, { plant: plant.state.plant, demand, habits }, seed);
  await openPeriods(plant, factory, periods);
  const soon = () => ({ from: Math.max(1, periods), to: periods + random.whole(1, 2) });
  await plant.send([
    event('capacity.changed', { stage: random.pick(places), ...soon(), minutes: random.pick([0, 30, 100]) }),
    ...(hasPeople ? [event('person.absent', { person: 'ana', ...soon() })] : []),
    ...tracked.map((part) => expected(part, periods + random.whole(1, 8))),
  ]);
  await plant.replan();
  return { plant, random, places, newOrder, hasPeople };
}
