import { scenarioSchema } from '#contracts';
import { fullPlant, LINES } from './full-plant.fixture.js';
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

test('absences, moves of work and stock events show the plan that they bring about', async () => {
  let moves = 0;
  for (const seed of seeds(12)) {
    const { plant, random, places, hasPeople } = await fullPlant(seed);
    const { state, planning } = plant.desk;
    const from = Math.max(1, state.timeline.open);
    const moveWork = planning.projection.runs
      .flatMap(({ jobs }) => jobs.filter(({ step }) => step.centre))
      .slice(0, 1)
      .map(({ progress, step }) => ({ order: progress.order.id, stage: step.stage, to: `${step.stage}c1` }));
    moves += moveWork.length;
    const changes = changesIn(plant, {
      overtime: [{ stage: random.pick(places), from, to: from + 2, minutes: 30 }],
      absences: hasPeople ? [{ person: 'bo', from, to: from + 3 }] : [],
      countStock: [{ part: 'sole', quantity: random.whole(0, 30) }],
      expectReceipts: [{ receipt: 'PO-leather', part: 'leather', quantity: 60, due: from + 1 }],
      receiveStock: [{ part: 'leather', quantity: 10, receipt: 'PO-leather' }],
      moveWork,
    });
    const { after } = await compare(state, changes, EFFORT);
    await plant.send(changes.events.map(({ type, data }) => event(type.slice('pbc.'.length), data)));
    const { tardiness, cells } = await plant.replan();
    expect({ seed, ...after }).toMatchObject({ seed, tardiness, cells });
  }
  expect(moves).toBeGreaterThan(1);
});

test("a stage's centres share what is given for the stage", () => {
  const { plant, events } = changesIn(new TestPlant({ stages: LINES }), {
    usualCapacity: { stitch: 300 },
    overtime: [
      { stage: 'stitch', from: 1, to: 1, minutes: 30 },
      { stage: 'big line', from: 1, to: 1, minutes: 5 },
      { stage: 'stitch', centre: 'line-2', from: 2, to: 2, minutes: 7 },
    ],
  });
  expect(plant.stages[1].centres).toMatchObject([{ capacity: 200 }, { capacity: 100 }]);
  expect(events.map(({ data }) => Object.values(data).join())).toEqual([
    'stitch,line-1,1,1,225',
    'stitch,line-2,1,1,110',
    'stitch,line-2,2,2,107',
  ]);
});

test.each([
  [{ usualCapacity: { stitch: 1, 'line-1': 1 } }, 'usualCapacity has both stitch and its centre "line-1"'],
  [{ usualCapacity: { 'line-9': 1 } }, 'usualCapacity names "line-9"'],
  [
    { overtime: [{ stage: 'cut', centre: 'line-1', from: 3, to: 3, minutes: 1 }] },
    'overtime[0].centre names',
  ],
  [
    { polyvalent: { people: [{ id: 'bo', stages: ['x'] }], minutesPerWorker: 1 } },
    'people[0].stages names "x"',
  ],
  [{ absences: [{ person: 'bo', from: 3, to: 3 }] }, 'absences[0].person names "bo"'],
  [{ absences: [{ person: 'ana', from: 1, to: 1 }] }, 'absences[0].to is 1, which has closed'],
  [{ countStock: [{ part: 'x', quantity: 1 }] }, 'countStock[0].part names "x"'],
  [{ moveWork: [{ order: 'A', stage: 'stitch', to: 'line-2' }] }, 'moveWork[0]'],
])('%j is refused', async (scenario, reason) => {
  const polyvalent = { people: [{ id: 'ana', stages: ['cut'] }], minutesPerWorker: 10 };
  const plant = new TestPlant({ stages: LINES, polyvalent });
  await plant.roll();
  await plant.roll();
  await plant.place('A', 9, { stitch: 10 });
  expect(() => changesIn(plant, scenario)).toThrow(reason);
});
