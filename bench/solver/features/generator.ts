import { Random } from '#random';
import type { Problem, ProblemResource, ProblemStage } from '#solver';
import { list } from '../generator.js';
import { FAMILIES, MACHINE_MINUTES, makeBook, STAGES, type Book, type BookOrder } from './book.js';

/** `all` has every feature, and each of the others one alone. `none` is the book without any. */
export const VARIANTS = ['all', 'centres', 'stays', 'setups', 'people', 'stock'] as const;
export type Variant = (typeof VARIANTS)[number] | 'none';

/** A small book gets fewer cycles, so that its centres stay large enough for its orders. */
const cyclesFor = (orderCount: number): number => Math.min(13, Math.max(4, Math.round(orderCount / 150)));
const CENTRE_COUNTS = [4, 8, 2, 3, 1, 5, 2];
const MACHINE_STAGES = [STAGES[0], STAGES[4]];
const FAMILY_STAGES = [STAGES[1], STAGES[3], STAGES[5]];
/** Its centres work side by side. */
const SHARED_STAGE = STAGES[2];
/** Shares of a stage's capacity: one set-up for every family, and one person. */
const SHARES = { setups: 0.15, person: 0.05 };
const PEOPLE_A_STAGE = 2;
const PARTS = 50;

const resourcesOf = (stage: ProblemStage): Partial<ProblemResource>[] => stage.centres ?? [stage];
const capacityOf = (stage: ProblemStage): number =>
  resourcesOf(stage).reduce((sum, { capacity }) => sum + Number(capacity), 0);

function scaleCapacity(stage: ProblemStage, factor: number): void {
  for (const resource of resourcesOf(stage)) resource.capacity = Number(resource.capacity) * factor;
}

/** An order that no machine could do in a period goes in lots, or may stay longer where it must and at one more stage. */
function addStaysAndLots(book: Book, random: Random): void {
  book.orders = book.orders.flatMap((order): BookOrder[] => {
    const count = Math.ceil(Math.max(...Object.values(order.minutes)) / (0.75 * MACHINE_MINUTES));
    if (count === 1) return [order];
    if (random.chance(0.5)) {
      const stages = [...MACHINE_STAGES, STAGES[1]];
      const maxSpans = stages.map((id) => [id, Math.ceil(order.minutes[id] / MACHINE_MINUTES) + 1] as const);
      return [{ ...order, due: order.due + count - 1, maxSpans: Object.fromEntries(maxSpans) }];
    }
    return list(count, (lot) => ({
      ...order,
      id: `${order.id}/${lot + 1}`,
      lotOf: order.id,
      pieces: Math.ceil(order.pieces / count),
      minutes: Object.fromEntries(STAGES.map((id) => [id, Math.round(order.minutes[id] / count)])),
    }));
  });
}

/** A family may go to one to three centres of a stage. Capacities follow the work, but miss it by up to 20%. */
function addCentres({ stages, orders }: Book, random: Random): void {
  stages.forEach((stage, index) => {
    const ids = list(CENTRE_COUNTS[index], (centre) => `${stage.id}${String.fromCharCode(97 + centre)}`);
    const work = new Map(ids.map((id) => [id, 0]));
    FAMILIES.forEach((family, number) => {
      const others = list(random.pick([0, 1, 1, 2, 2]), () => random.pick(ids));
      const eligible = [...new Set([ids[number % ids.length], ...others])].sort();
      for (const order of orders.filter((order) => order.family === family && order.minutes[stage.id] > 0)) {
        const share = order.minutes[stage.id] / eligible.length;
        for (const id of eligible) work.set(id, (work.get(id) ?? 0) + share);
        if (stage.id === SHARED_STAGE) {
          delete order.minutes[stage.id];
          for (const id of eligible) order.minutes[id] = Math.ceil(share);
        } else if (eligible.length < ids.length) order.centres = { ...order.centres, [stage.id]: eligible };
      }
    });
    const capacity = capacityOf(stage);
    const miss = stage.id === SHARED_STAGE ? 0 : 0.2;
    stage.centres = ids.map((id) => ({
      id,
      capacity: (work.get(id) ?? 0) * random.between(1 - miss, 1 + miss),
    }));
    delete stage.capacity;
    scaleCapacity(stage, capacity / (capacityOf(stage) || 1));
  });
}

/** The stage gains the minutes for two thirds of the families to be set up once a period. */
function addSetups({ stages, orders }: Book, random: Random): void {
  for (const stage of stages.filter(({ id }) => FAMILY_STAGES.includes(id))) {
    const mean = (SHARES.setups * capacityOf(stage)) / FAMILIES.length;
    const setups = new Map(FAMILIES.map((family) => [family, mean * random.between(0.5, 1.5)]));
    stage.setups = 'family';
    scaleCapacity(stage, 1 + (SHARES.setups * 2) / 3);
    for (const order of orders.filter(({ minutes }) => minutes[stage.id] > 0)) {
      const setup = Math.ceil((setups.get(order.family) ?? 0) * (random.chance(0.2) ? 1.5 : 1));
      order.setupMinutes = { ...order.setupMinutes, [stage.id]: setup };
    }
  }
}

/** People take the place of a tenth of the capacity. Each knows a stage and one or two other places. */
function addPeople(book: Book, random: Random): void {
  const { stages, cycles } = book;
  const mean = stages.reduce((sum, stage) => sum + capacityOf(stage), 0) / stages.length;
  const places = stages.map((stage) => [stage.id, ...(stage.centres ?? []).map(({ id }) => id)]);
  const people = list(PEOPLE_A_STAGE * stages.length, (person) => {
    const others = list(random.whole(1, 2), () => random.pick(random.pick(places)));
    const from = random.whole(1, cycles + stages.length);
    return {
      id: `person${person + 1}`,
      stages: [...new Set([STAGES[person % STAGES.length], ...others])],
      ...(random.chance(0.4) && { absent: [{ from, to: from + random.below(3) }] }),
    };
  });
  book.polyvalent = { people, minutesPerWorker: Math.round(SHARES.person * mean) };
  for (const stage of stages) scaleCapacity(stage, 1 - PEOPLE_A_STAGE * SHARES.person);
}

/** Until a purchase can come, stock and two receipts cover 60% to 130% of what the orders need to be on time. */
function addStock(book: Book, random: Random): void {
  book.parts = list(PARTS, (number) => {
    const id = `part${number + 1}`;
    const families = [
      FAMILIES[number % FAMILIES.length],
      ...(random.chance(0.3) ? [random.pick(FAMILIES)] : []),
    ];
    const [stage, each] = [random.below(STAGES.length), random.whole(1, 4)];
    const periodsBefore = Number(stage > 0 && random.chance(0.2));
    const firstUse = 1 + stage - periodsBefore;
    const lead = random.whole(1, Math.ceil(book.cycles / 2));
    let needed = 0;
    for (const order of book.orders.filter(({ family }) => families.includes(family))) {
      const quantity = each * order.pieces;
      const use = { part: id, stage: STAGES[stage], quantity, ...(periodsBefore > 0 && { periodsBefore }) };
      order.uses = [...(order.uses ?? []), use];
      if (order.due - STAGES.length < lead) needed += quantity;
    }
    const supply = needed * random.between(0.6, 1.3);
    const receipts = list(2, () => ({
      period: firstUse + random.below(lead),
      quantity: Math.round(supply / 4),
    }));
    return { id, stock: Math.round(supply / 2), receipts, purchaseFrom: firstUse + lead };
  });
}

function addMachines({ stages }: Book): void {
  for (const resource of stages.filter(({ id }) => MACHINE_STAGES.includes(id)).flatMap(resourcesOf))
    resource.machines = Math.max(1, Math.floor(Number(resource.capacity) / MACHINE_MINUTES));
}

/** Machines come with centres and with stays, as they are what makes a stay long. */
const FEATURES: [Variant[], (book: Book, random: Random) => void][] = [
  [['stays'], addStaysAndLots],
  [['centres'], addCentres],
  [['setups'], addSetups],
  [['people'], addPeople],
  [['stock'], addStock],
  [['centres', 'stays'], addMachines],
];

/** A full book on 7 stages, in whole numbers. The variants of a seed have the same orders, apart from the large ones. */
export function generateFeatures(
  variant: Variant,
  orderCount: number,
  seed: number,
  cycles = cyclesFor(orderCount),
): Problem {
  const has = (feature: Variant): boolean => variant === 'all' || variant === feature;
  const streamOf = (stream: number): Random => new Random(seed * 1009 + orderCount, stream);
  const book = makeBook(streamOf(0), orderCount, cycles, has('stays'));
  FEATURES.forEach(([variants, add], at) => variants.some(has) && add(book, streamOf(at + 1)));
  for (const resource of book.stages.flatMap(resourcesOf))
    resource.capacity = Math.round(Number(resource.capacity));
  return {
    ...book,
    orders: book.orders.map(({ pieces: _pieces, family, ...order }) =>
      has('setups') ? { ...order, family } : order,
    ),
  };
}

/** The same book as a live plant poses it: on an open horizon, with the goal of a roll. */
export function asRoll(problem: Problem): Problem {
  return { ...problem, cycles: undefined, goal: { kind: 'roll', riskCost: 0.3 } };
}
