import { answeredBy, planningInputOf, problemHashOf } from '#production';
import { event, TestPlant } from '../../../../libs/desk/src/plants.fixture.js';
import { decideOnCopy } from './decide-on-copy.js';
import { PlantCopy } from './plant-copy.js';

const FULL = { cut: 100, stitch: 100 };

async function plannedPlant() {
  const plant = new TestPlant();
  await plant.place('A', 2, FULL);
  await plant.place('B', 3, FULL);
  await plant.replan();
  return plant;
}

/** Decides a move as the gateway does, and returns who answers the problem of the replan that follows it. */
async function moveB(plant: TestPlant, isPlanned: boolean, meanwhile?: () => Promise<unknown>) {
  const { plant: document, timeline, orders, ...rest } = plant.state;
  const context = { plant: document, opened: timeline.opened, anchoredAt: timeline.anchoredAt };
  const copy = new PlantCopy();
  copy.update({ context, rest, changed: [...orders], closed: [], isPlanned });
  const { pinned, outlooks, problemHash } = await decideOnCopy(copy, { order: 'B', pinned: 9 });
  await plant.send([event('order.changed', { order: 'B', revision: 1, pinned })]);
  await meanwhile?.();
  const moved = plant.state.orders.map((order) => ({
    ...order,
    outlook: outlooks.get(order.id) ?? order.outlook,
  }));
  return answeredBy(planningInputOf({ ...plant.state, orders: moved }, 'replan'), problemHash);
}

const rushOrder = (plant: TestPlant) => plant.place('rush', 2, FULL, { weight: 9 });

test('a move on a settled draft is kept without a search', async () => {
  expect(await moveB(await plannedPlant(), true)).toBe('planner');
});

test('a move on a draft that is owed a search leaves it owed', async () => {
  const plant = await plannedPlant();
  await rushOrder(plant);
  expect(await moveB(plant, false)).toBe('nobody');
});

test('the same move is kept once that search has been made', async () => {
  const plant = await plannedPlant();
  await rushOrder(plant);
  await plant.replan();
  expect(await moveB(plant, true)).toBe('planner');
});

test('an event after a move brings a search', async () => {
  const plant = await plannedPlant();
  expect(await moveB(plant, true, () => rushOrder(plant))).toBe('nobody');
});

test("a plan that nobody has moved is the solver's", async () => {
  const planning = planningInputOf((await plannedPlant()).state, 'replan');
  expect(answeredBy(planning, problemHashOf(planning))).toBe('solver');
});
