import type { PbcEvent } from '#contracts';
import { Random } from '#simulation';
import { anyStockEvent, BILLS, PARTS } from './stock/any-stock.fixture.js';

const STAGES = ['cut', 'sew', 'pack'];
const LONG_AGO = Date.parse('2020-01-01T00:00:00Z');
const NEW_WORK = [
  { minutes: { cut: 15, sew: 25, pack: 5 } },
  { minutes: { cut: 15, pack: 5 } },
  { operations: { sew: ['seam', 'hem'].map((id) => ({ id, minutes: 20 })) } },
  { product: 'boot' },
  { product: 'belt' },
];

/** Half of the plants have centres, lots, family set-ups and named people. */
const isDetailed = (seed: number) => [1, 2].includes(seed % 4);
/** A third of them track stock. */
const hasStock = (seed: number) => seed % 3 === 1;
const CENTRES: Record<string, string[]> = { cut: ['upper', 'sole'], sew: ['line-1', 'line-2'] };

export function anyPlant(seed: number) {
  const plant = pooledPlant(seed);
  if (!isDetailed(seed)) return plant;
  const [boot, belt] = plant.products;
  return {
    ...plant,
    stages: plant.stages.map(({ capacity, ...stage }) => ({
      ...stage,
      setups: 'family',
      ...(CENTRES[stage.id]
        ? { centres: CENTRES[stage.id].map((id, index) => ({ id, capacity: capacity / (2 + index) })) }
        : { capacity, machines: 4 }),
    })),
    polyvalent: {
      minutesPerWorker: 30,
      people: [
        { id: 'w1', stages: ['sew'] },
        { id: 'w2', stages: ['upper', 'line-2'] },
      ],
    },
    lotSize: { max: 9, multiple: 2 },
    products: [
      { ...boot, minutes: { upper: 1, sole: 2, pack: 1 }, setupMinutes: { cut: 3, sew: 5 } },
      { ...belt, centres: { cut: ['upper'] }, setupMinutes: { sew: 8 }, family: 'boot' },
    ],
  };
}

function pooledPlant(seed: number) {
  const random = new Random(seed, 30);
  const operations = {
    sew: [
      { id: 'seam', minutes: 1 },
      { id: 'hem', minutes: 2 },
    ],
  };
  return {
    stages: STAGES.map((id) => ({ id, capacity: random.pick([120, 200]), aliases: [`${id} 1`] })),
    method: 'edd',
    flow: seed % 2 === 0 ? 'direct' : 'fixed',
    shortfallTolerance: random.pick([0, 0.1]),
    dormantAfter: 2,
    parts: hasStock(seed) ? PARTS : undefined,
    hoursBank: seed % 3 === 0 ? { maxPerPeriod: 20, settleEvery: 5 } : undefined,
    products: [
      { id: 'boot', minutes: { cut: 1, pack: 1 }, operations, setupMinutes: { sew: 5 }, yield: 0.9 },
      { id: 'belt', minutes: { cut: 2, sew: 1 }, leadMinutes: { pack: 600 }, decimals: 1, unit: 'm' },
    ].map((product) => (hasStock(seed) ? { ...product, components: BILLS[product.id] } : product)),
  };
}

/** Events of every type, careless and impossible ones included. Each has a time of its own. */
export class AnyEvents {
  private readonly random: Random;
  private readonly orders: string[] = [];
  private readonly reversible: PbcEvent[] = [];
  private count = 0;

  constructor(private readonly seed: number) {
    this.random = new Random(seed, 31);
  }

  inPeriod(period: number): PbcEvent[] {
    const placed = Array.from({ length: 2 }, () => this.placement(period));
    const others = Array.from({ length: 30 }, () => this.other(period));
    const details = Array.from({ length: isDetailed(this.seed) ? 10 : 0 }, () => this.atCentre(period));
    const stock = Array.from({ length: hasStock(this.seed) ? 6 : 0 }, () => this.ofStock(period));
    return [...placed, ...others, ...details, ...stock];
  }

  /** In any sequence, and some of them twice. */
  shuffled(events: PbcEvent[]): PbcEvent[] {
    return [...events, ...events.filter(() => this.random.chance(0.3))]
      .map((event) => ({ event, place: this.random.unit() }))
      .sort((a, b) => a.place - b.place)
      .map(({ event }) => event);
  }

  get ids() {
    return [...this.orders];
  }

  private event(type: string, data: object) {
    const time = new Date(LONG_AGO + ++this.count * 1000).toISOString();
    const event = {
      specversion: '1.0',
      source: 'any',
      id: `e${this.count}`,
      type: `pbc.${type}`,
      time,
      data,
    };
    const parsed = JSON.parse(JSON.stringify(event)) as PbcEvent;
    if (['work.completed', 'work.returned', 'order.expedited'].includes(type)) this.reversible.push(parsed);
    return parsed;
  }

  /** It may be from before any number of the events so far. */
  private ofStock(period: number): PbcEvent {
    const event = this.event(...anyStockEvent(this.random, period));
    const time = Date.parse(event.time!) - this.random.whole(0, 80) * 1000 - 1 - (this.count % 999);
    return { ...event, time: new Date(time).toISOString() };
  }

  private newId() {
    this.orders.push(`O${this.orders.length}`);
    return this.orders.at(-1);
  }

  private placement(period: number) {
    const { random } = this;
    const work = random.pick([
      { product: 'boot' },
      { product: 'belt' },
      { minutes: { cut: 20, sew: 30, pack: 10 } },
      { minutes: { sew: 40 } },
    ]);
    return this.event('order.placed', {
      order: this.newId(),
      quantity: random.whole(4, 20),
      due: period + random.whole(1, 6),
      ...work,
    });
  }

  private atCentre(period: number): PbcEvent {
    const { random } = this;
    const order = random.pick(this.orders.slice(-10));
    const stage = random.pick(['cut', 'sew']);
    const centre = random.pick(CENTRES[stage]);
    const from = Math.max(1, period + random.whole(-1, 1));
    const range = { from, to: from + random.whole(0, 2) };
    const draw = random.unit();
    if (draw < 0.55) {
      const place = random.chance(0.5) ? { stage, centre } : { stage: centre };
      const scrap = random.chance(0.15) ? 1 : undefined;
      return this.event('work.completed', { order, ...place, good: random.whole(0, 9), scrap });
    }
    if (draw < 0.75) return this.event('work.moved', { order, stage: 'sew', to: random.pick(CENTRES.sew) });
    if (draw < 0.85)
      return this.event('person.absent', {
        person: random.pick(['w1', 'w2']),
        ...range,
        withdrawn: random.chance(0.3),
      });
    if (draw < 0.9)
      return this.event('order.changed', {
        order,
        revision: this.count,
        lotSize: random.pick([null, { max: 6 }]),
      });
    if (draw < 0.95 && period > 0)
      return this.event('hours.reported', { stage, centre, period, minutes: 50 });
    return this.event('capacity.changed', { stage, centre, ...range, minutes: random.pick([0, 30]) });
  }

  private other(period: number): PbcEvent {
    const { random } = this;
    const sometimes = <T>(value: T, chance = 0.25) => (random.chance(chance) ? value : undefined);
    const order = random.pick(this.orders.slice(-10));
    // A report that one sequence refuses and another parks would count, in the second, once new work allowed it.
    const getsNewWork = this.orders.indexOf(order) % 3 === 0;
    const stage = random.pick(STAGES);
    const past = period > 0 ? random.whole(Math.max(1, period - 2), period) : undefined;
    const draw = random.unit();
    if (draw < 0.55) {
      return this.event('work.completed', {
        order,
        stage: sometimes(`${stage.toUpperCase()} 1`) ?? stage,
        good: sometimes(2.5, getsNewWork ? 0 : 0.1) ?? random.whole(0, 9),
        scrap: sometimes(random.whole(1, 2), 0.15),
        lot: sometimes(random.whole(1, 2), 0.1),
        period: sometimes(past, 0.1),
        operation:
          stage === 'sew'
            ? sometimes(random.pick(['seam', 'hem', 'hem', getsNewWork ? 'hem' : 'iron']), 0.6)
            : undefined,
      });
    }
    if (draw < 0.63) {
      const to = STAGES[random.whole(0, STAGES.indexOf(stage))];
      return this.event('work.returned', {
        order,
        stage,
        to,
        quantity: random.whole(1, 4),
        minutes: sometimes(7),
      });
    }
    if (draw < 0.68 && this.reversible.length > 0)
      return this.event('work.reversed', { source: 'any', id: random.pick(this.reversible.slice(-25)).id });
    if (draw < 0.76) {
      const change = random.pick([
        { quantity: random.whole(4, 25) },
        { due: period + 2 },
        { earliestStart: period + 2 },
        { leadMinutes: { sew: 600 } },
        ...(getsNewWork ? NEW_WORK : []),
        { shortfallTolerance: 0.3 },
        { details: { colour: `${this.count}` } },
      ]);
      return this.event('order.changed', { order, revision: this.count, ...change });
    }
    if (draw < 0.88) {
      const what = random.pick(['closed', 'held', 'cancelled', 'resumed', 'resumed', 'reopened', 'reopened']);
      return this.event(`order.${what}`, { order, revision: sometimes(random.whole(1, 9)) });
    }
    if (draw < 0.91) return this.event('order.expedited', { order });
    if (draw < 0.95)
      return this.event('order.split', { order, into: this.newId(), quantity: random.whole(1, 8) });
    const minutes = random.pick([0, 60, 150]);
    if (draw < 0.97 && past) return this.event('hours.reported', { stage, period: past, minutes });
    return this.event('capacity.changed', {
      stage,
      from: past ?? 1,
      to: (past ?? 1) + random.whole(0, 2),
      minutes,
    });
  }
}
