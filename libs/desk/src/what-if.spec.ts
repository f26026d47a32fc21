import { scenarioSchema } from '#contracts';
import { busyPlant, event, randomOrder, seeds, TestPlant } from './plants.fixture.js';
import { changesOf } from './scenario/changes.js';
import { compare } from './what-if.js';

const EFFORT = { iterations: 10 };

const changesIn = (plant: TestPlant, scenario: object) =>
  changesOf(plant.desk.state, scenarioSchema.parse(scenario), [...plant.orders.values()]);

test('no change shows no difference, even under a time limit', async () => {
  const { plant } = await busyPlant(5);
  const { before, after, orders } = await compare(plant.desk.state, changesIn(plant, {}), {
    timeLimitMs: 20,
  });
  expect([after, orders]).toEqual([before, []]);
});

test('it shows the plan that its events bring about, and leaves the plant as it was', async () => {
  for (const seed of seeds(25)) {
    const { plant, random, stages } = await busyPlant(seed);
    const { open } = plant.state.timeline;
    const range = () => ({ stage: random.pick(stages).id, from: open + 1, to: open + random.whole(1, 4) });
    const changes = changesIn(plant, {
      capacity: [{ ...range(), minutes: 50 }],
      overtime: [{ ...range(), minutes: 40 }],
      addOrders: [{ order: 'new', due: open + 5, ...randomOrder(random, stages, open) }],
      removeOrders: [random.pick(plant.desk.planning.openOrders).order.id],
    });
    const { after } = await compare(plant.desk.state, changes, EFFORT);
    await plant.send(changes.events.map(({ type, data }) => event(type.slice('pbc.'.length), data)));
    const { tardiness, lateOrders } = await plant.replan();
    expect({ seed, ...after }).toMatchObject({ seed, tardiness, lateOrders });
  }
});

test('overtime adds up, on top of the capacity that the scenario sets', () => {
  const { events } = changesIn(new TestPlant(), {
    usualCapacity: { cut: 200 },
    capacity: [{ stage: 'cut', from: 2, to: 2, minutes: 50 }],
    overtime: [
      { stage: 'cut', from: 1, to: 2, minutes: 10 },
      { stage: 'cut', from: 2, to: 2, minutes: 5 },
    ],
  });
  expect(events.map(({ data }) => Object.values(data).join())).toEqual([
    'cut,2,2,50',
    'cut,1,1,210',
    'cut,2,2,65',
  ]);
});

test('workers and a bank can be tried', async () => {
  const plant = new TestPlant();
  await plant.place('A', 2, { cut: 100 });
  await plant.place('B', 2, { cut: 30 });
  await plant.replan();
  const tried = async (scenario: object) =>
    (await compare(plant.desk.state, changesIn(plant, scenario), EFFORT)).after;
  expect(await tried({ polyvalent: { workers: 1, minutesPerWorker: 30 } })).toMatchObject({
    tardiness: 0,
    workerPeriods: 1,
  });
  expect(await tried({ hoursBank: { maxPerPeriod: 30, overtime: 30 } })).toMatchObject({
    tardiness: 0,
    bankMinutes: 30,
  });
});
