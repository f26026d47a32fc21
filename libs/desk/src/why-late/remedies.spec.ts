import { type LateOrder, type PbcEvent, scenarioSchema } from '#contracts';
import { planningInputOf, scheduleOf } from '#production';
import { Random } from '#random';
import { solve } from '#solver';
import { busyPlant, event, seeds, TestPlant } from '../plants.fixture.js';
import { changesOf } from '../scenario/changes.js';
import { compare } from '../what-if.js';
import { whyLate } from './why-late.js';

const ask = (plant: TestPlant) => whyLate(plant.desk, { offset: 0, limit: 100 }).orders;

const changesFor = ({ state }: TestPlant, { remedy }: LateOrder) =>
  changesOf(state, scenarioSchema.parse(remedy!.scenario), state.orders);

async function replanned({ state }: TestPlant) {
  const planning = planningInputOf(state, 'replan');
  const plan = await solve(planning.problem, { method: state.plant.method, seed: 1, iterations: 5 });
  return scheduleOf(planning, plan).outlooks;
}

/** Applies a remedy for real, and says where the next replan has each order. */
async function applied(plant: TestPlant, late: LateOrder) {
  const { events } = changesFor(plant, late);
  await plant.send(events.map(({ type, data }) => ({ ...event('', data), type }) as PbcEvent));
  const { outlooks } = await plant.replan();
  return (order: string) => outlooks.get(order)!.finishPeriod;
}

/** A busy plant in which the office has also held, resumed, pinned, expedited and sent back. */
async function troubledPlant(seed: number) {
  const { plant, stages } = await busyPlant(seed, seed % 6);
  const random = new Random(seed, 21);
  const { open } = plant.state.timeline;
  const anyOrder = () => random.pick(plant.state.orders).id;
  const held = anyOrder();
  const stage = random.pick(stages).id;
  plant.offer([
    event('order.changed', { order: anyOrder(), revision: 7, pinned: open + random.whole(1, 12) }),
    event('work.returned', { order: anyOrder(), stage, to: stages[0].id, quantity: 3 }),
    ...(random.chance(0.3) ? [event('order.expedited', { order: anyOrder() })] : []),
  ]);
  if (random.chance(0.3)) {
    plant.offer([event('order.held', { order: held })]);
    await plant.roll();
    plant.offer([event('order.resumed', { order: held })]);
  }
  await plant.replan();
  return plant;
}

test('every remedy that is offered puts its order on time, as a what-if and for real', async () => {
  const kinds = { pin: 0, expedite: 0, overtime: 0, paid: 0 };
  for (const seed of seeds(100)) {
    const plant = await troubledPlant(seed);
    const answers = ask(plant);
    for (const late of answers) {
      const { order, due, remedy, explanation, advice } = late;
      expect(`${explanation} ${advice}`).not.toMatch(/undefined|null|NaN|Infinity|, \./);
      // Where minutes can make room, there is a remedy.
      if (late.extraMinutes !== null) expect([seed, order, remedy]).toEqual([seed, order, expect.anything()]);
      if (!remedy) continue;
      const { orders } = await compare(plant.state, changesFor(plant, late), {
        iterations: 5,
      });
      // A what-if names only the orders that differ, and the replan of its unchanged side may find the room too.
      const finish =
        orders.find((each) => each.order === order)?.finishAfter ??
        (await replanned(plant)).get(order)!.finishPeriod;
      expect([seed, order, finish, remedy.finishPeriod <= due]).toEqual([
        seed,
        order,
        remedy.finishPeriod,
        true,
      ]);
      const { pinOrders, expediteOrders } = remedy.scenario;
      kinds[pinOrders ? 'pin' : expediteOrders ? 'expedite' : 'overtime']++;
      kinds.paid += Number(remedy.addedTardiness > 0);
    }
    const late = answers.findLast(({ remedy }) => remedy);
    if (late)
      expect([seed, (await applied(plant, late))(late.order)]).toEqual([seed, late.remedy!.finishPeriod]);
  }
  expect(Math.min(...Object.values(kinds))).toBeGreaterThan(10);
});

test('a pin keeps the new minutes from an order that would save more with them', async () => {
  const plant = new TestPlant();
  await plant.place('first', 2, { cut: 100 }, { weight: 9 });
  await plant.place('dear', 2, { cut: 50 }, { weight: 5 });
  await plant.place('cheap', 2, { cut: 50 });
  await plant.replan();
  const [, cheap] = ask(plant);
  expect(cheap.remedy?.scenario).toEqual({
    overtime: [{ stage: 'cut', from: 1, to: 1, minutes: 50 }],
    pinOrders: [{ order: 'cheap', pinned: 2 }],
  });
  expect(cheap.advice).toBe(
    'To finish in period 2, pin it there, and add 50 minutes at cut in period 1. No other order has to finish later.',
  );
  expect(['cheap', 'dear'].map(await applied(plant, cheap))).toEqual([2, 3]);
});

test('an order that cannot wait for the roll is expedited, and those that it delays are named', async () => {
  const plant = new TestPlant();
  await plant.place('A', 2, { cut: 10, stitch: 90 });
  await plant.roll();
  await plant.place('rush', 2, { cut: 10, stitch: 50 });
  await plant.replan();
  const [rush] = ask(plant);
  expect(rush).toMatchObject({
    cause: 'lead-time',
    remedy: {
      scenario: { overtime: [], expediteOrders: ['rush'] },
      payers: [{ order: 'A', finishAfter: 3 }],
    },
    advice:
      'To finish in period 2, expedite it. That adds 1 to the tardiness of others, moving A from period 2 to 3.',
  });
  expect(['rush', 'A'].map(await applied(plant, rush))).toEqual([2, 3]);
});

test('a late pin is moved, and where nothing helps it says so', async () => {
  const plant = new TestPlant();
  await plant.place('gone', 1, { cut: 1 });
  await plant.place('fixed', 5, { cut: 1 }, { pinned: 7, revision: 4 });
  await plant.place('waiting', 4, { cut: 1 }, { earliestStart: 7 });
  await plant.roll();
  await plant.roll();
  const [waiting, fixed, gone] = ask(plant);
  expect([waiting, gone]).toMatchObject([
    { remedy: null, remedySought: true, advice: expect.stringMatching(/^No overtime, pin or expediting/) },
    { remedy: null, advice: 'Nothing can put it on time, as its due period has passed.' },
  ]);
  expect((await applied(plant, fixed))('fixed')).toBe(5);
  expect(() =>
    changesOf(
      plant.state,
      scenarioSchema.parse({ pinOrders: [{ order: 'gone', pinned: 9 }] }),
      plant.state.orders,
    ),
  ).toThrow('pinOrders[0].order names "gone", which is not in the draft');
});
