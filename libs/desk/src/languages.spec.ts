import { enquirySchema, Refusal, scenarioSchema } from '#contracts';
import { inLanguage, phraseOf, say } from '#language';
import { fullPlant } from './full-plant.fixture.js';
import { changesOf, compare, promise, whyLate } from './index.js';
import { busyPlant, event, randomOrder, seeds, TestPlant } from './plants.fixture.js';

const ENGLISH =
  /(?<![\p{L}.])(it|its|is|the|in|at|of|and|which|more|period|periods|minutes|order|orders)(?!\p{L})/iu;
const UNSAID = /\[object|undefined|null|NaN|[{}]|\s\s|\s$/;

/** After a thread and a database, as a reader in each language gets it. */
function expectWorded(record: object, field: string, codeField = 'code') {
  const [english, ...others] = ['en', 'pt-BR', 'es'].map((language) =>
    inLanguage(JSON.parse(JSON.stringify(record)), language),
  );
  expect(english[codeField]).toMatch(/^\w+\.\w+$/);
  expect(new Set([english, ...others].map((each) => each[field])).size).toBe(3);
  for (const each of [english, ...others]) expect(each[field]).not.toMatch(UNSAID);
  for (const each of others) expect(each[field]).not.toMatch(ENGLISH);
}

function refusalOf(ask: () => unknown): Refusal {
  try {
    ask();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('It was not refused.');
}

const CODES = {
  capacity: ['late.capacity', 'late.oneMachine'],
  express: ['late.express'],
  'lead-time': ['late.leadTime'],
  material: ['late.material', 'late.parts', 'late.waitedForMaterial'],
  pinned: ['late.pinned'],
  'released-late': ['late.releasedLate'],
  'not-moved': ['late.notMoved'],
  scrap: ['late.scrap'],
};
const LIMIT_CODES = {
  capacity: ['promise.capacity'],
  'lead-time': ['promise.leadTime'],
  material: ['promise.earliestStart', 'promise.parts'],
};

async function plantAndOrder(seed: number) {
  if (seed % 2 === 0) return fullPlant(seed);
  const { plant, random, stages } = await busyPlant(seed, seed % 3);
  return { plant, random, newOrder: () => randomOrder(random, stages, 0) };
}

test('every explanation and advice is whole in each language, and its code names the cause', async () => {
  const causes = new Set<string>();
  for (const seed of seeds(24)) {
    const { plant, random, newOrder } = await plantAndOrder(seed);
    const { desk } = plant;
    for (const late of whyLate(desk, { offset: 0, limit: 5 }).orders) {
      expectWorded(late, 'explanation');
      expectWorded(late, 'advice', 'adviceCode');
      if (late.cause in CODES) expect(CODES[late.cause]).toContain(inLanguage(late).code);
      causes.add(late.cause);
    }
    const order = { ...newOrder(), due: random.whole(2, 8) };
    try {
      const answer = promise(desk, enquirySchema.parse(order));
      expectWorded(answer, 'explanation');
      expect(LIMIT_CODES[answer.limitedBy]).toContain(inLanguage(answer).code);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(say(phraseOf(error, 'message'), 'es')).not.toMatch(ENGLISH);
    }
    if (seed > 6) continue;
    const scenario = scenarioSchema.parse({ addOrders: [{ ...order, order: 'new' }] });
    const changes = changesOf(desk.state, scenario, []);
    expectWorded(await compare(desk.state, changes, { iterations: 2 }), 'explanation');
  }
  expect([...causes]).toEqual(
    expect.arrayContaining(['capacity', 'express', 'lead-time', 'material', 'scrap', 'pinned']),
  );
});

test('an order that is held, dormant or unplannable is explained in each language', async () => {
  const plant = new TestPlant();
  for (const order of ['H', 'D']) await plant.place(order, 2, { cut: 10 });
  await plant.place('U', 2, { cut: 1e6 });
  await plant.send([event('order.held', { order: 'H' })]);
  for (let rolls = 0; rolls < 15; rolls++) await plant.roll();
  const { orders } = whyLate(plant.desk, { offset: 0, limit: 5 });
  expect(orders.map(({ cause }) => cause).sort()).toEqual(['dormant', 'held', 'unplannable']);
  for (const late of orders) expectWorded(late, 'explanation');
});

test("a scenario's faults are in each language, those that come from intake too", async () => {
  const plant = new TestPlant();
  await plant.place('A', 5, { cut: 10 });
  for (let rolls = 0; rolls < 2; rolls++) await plant.roll();
  const scenario = scenarioSchema.parse({
    usualCapacity: { glue: 1 },
    overtime: [{ stage: 'cut', from: 1, to: 1, minutes: 5 }],
    addOrders: [{ order: 'A', quantity: 1, due: 3, minutes: { cut: 1 } }],
    returnWork: [{ order: 'A', stage: 'stitch', to: 'cut', quantity: 5 }],
    pinOrders: [{ order: 'A', pinned: 9 }],
    holdOrders: ['Z'],
  });
  const refusal = refusalOf(() => changesOf(plant.state, scenario, plant.state.orders));
  const faults = refusal.extensions.errors as object[];
  expect(faults).toHaveLength(6);
  for (const fault of faults) expectWorded(fault, 'message');
  expect(say(phraseOf(refusal, 'message'), 'pt-BR')).not.toMatch(ENGLISH);
});

test('a promise that is refused says why in the language', () => {
  const enquiry = enquirySchema.parse({ quantity: 1, minutes: { cut: 1e6 } });
  const message = phraseOf(
    refusalOf(() => promise(new TestPlant().desk, enquiry)),
    'message',
  );
  expect(say(message, 'pt-BR')).toMatch(/^Não é possível prometer um término\. \S/);
  expect(say(message, 'pt-BR')).not.toMatch(ENGLISH);
});
