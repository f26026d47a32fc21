import { type PbcEvent, plantSchema } from '#contracts';
import { Factory, OfflinePlant, Random } from '#simulation';
import { Desk } from './desk.js';

let counter = 0;

export const event = (type: string, data: object) =>
  ({ specversion: '1.0', source: 'test', id: `e${++counter}`, type: `pbc.${type}`, data }) as PbcEvent;

export const seeds = (count: number) => Array.from({ length: count }, (_, n) => n + 1);

export const TWO_STAGES = [
  { id: 'cut', capacity: 100 },
  { id: 'stitch', capacity: 100 },
];

export class TestPlant extends OfflinePlant {
  constructor(document: object = {}) {
    super(plantSchema.parse({ stages: TWO_STAGES, ...document }), { iterations: 10, seed: 1 });
  }

  /** On a frozen state, so that a question which changed anything would throw. */
  get desk() {
    const { timeline, ...rest } = this.state;
    return new Desk({ ...frozen(structuredClone(rest)), timeline });
  }

  place(order: string, due: number, minutes: object | undefined, more: object = {}) {
    return this.send([event('order.placed', { order, quantity: 10, due, minutes, ...more })]);
  }
}

function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

export function randomOrder(random: Random, stages: readonly { id: string }[], open: number) {
  const work = () => (random.chance(0.15) ? 0 : random.chance(0.05) ? 130 : random.whole(10, 140) / 2);
  return {
    quantity: 10,
    minutes: { ...Object.fromEntries(stages.map(({ id }) => [id, work()])), [random.pick(stages).id]: 35 },
    weight: random.pick([1, 1, 3]),
    ...(random.chance(0.1) && { leadMinutes: { [random.pick(stages).id]: 700 } }),
    ...(random.chance(0.1) && { earliestStart: open + random.pick([2, 4, 40]) }),
  };
}

/** The last period is left unworked. */
export async function openPeriods(plant: TestPlant, factory: Factory, periods: number) {
  await factory.takeOrders(0);
  for (let period = 1; period <= periods; period++) {
    await plant.roll();
    await factory.takeOrders(period);
    if (period < periods) await factory.work();
  }
}

/** A busy plant of any shape, after up to three periods on a floor that falls behind and breaks down. */
export async function busyPlant(seed: number, periods = seed % 4) {
  const random = new Random(seed, 20);
  const stages = Array.from({ length: random.whole(1, 4) }, (_, index) => ({
    id: `s${index}`,
    capacity: random.pick([100, 120, [100, 60, 100, 0, 100, 100, 0, 100]]),
    span: random.chance(0.25) ? 2 : 1,
  }));
  const plant = new TestPlant({
    stages,
    method: random.pick(['auto', 'edd']),
    moveCost: random.pick([0.5, 50]),
    maxEarliness: random.pick([undefined, undefined, 0, 3]),
    polyvalent: random.pick([undefined, { workers: 2, minutesPerWorker: 15 }]),
    hoursBank: random.pick([
      undefined,
      undefined,
      { maxPerPeriod: 20 },
      { maxPerPeriod: 20, settleEvery: 4 },
    ]),
  });
  const demand = (period: number) =>
    Array.from({ length: period === 0 ? random.whole(3, 16) : 3 }, (_, index) => ({
      order: `${period}-${index}`,
      due: period + stages.length + random.whole(0, 8),
      ...randomOrder(random, stages, period),
      ...(random.chance(0.05) && { pinned: period + 8 }),
    }));
  const habits = {
    pace: [0.5, 1.1] as [number, number],
    scrapChance: 0.1,
    scrapShare: 0.3,
    breakdownChance: 0.2,
  };
  const factory = new Factory(plant, { plant: plant.state.plant, demand, habits }, seed);
  await openPeriods(plant, factory, periods);
  if (periods > 0) {
    const breakdown = { stage: random.pick(stages).id, from: periods, to: periods + random.whole(0, 2) };
    await plant.send([event('capacity.changed', { ...breakdown, minutes: random.pick([0, 40, 100]) })]);
  }
  await plant.replan();
  return { plant, random, stages };
}
