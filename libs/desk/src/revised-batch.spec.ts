import { chosenBatchOf, completeRoll, prepareRoll } from '#production';
import { repairPlan } from '#solver';
import { BOOTS, LINES } from './full-plant.fixture.js';
import { describeNextRoll } from './next-roll.js';
import { event, TestPlant } from './plants.fixture.js';
import { rollRevised } from './revised-batch.js';

const WORK = { cut: 60, stitch: 60 };

function revised(plant: TestPlant, takeOut: string[], putIn: string[]) {
  const prepared = prepareRoll(plant.state, [], 1, 0);
  const batch = chosenBatchOf(completeRoll(prepared, repairPlan(prepared.planning.problem), 0).opening);
  const roll = rollRevised(plant.state, [], batch, { takeOut, putIn }, 0);
  return describeNextRoll(roll, { tardiness: 0, lateOrders: 0 });
}

async function aBeforeB(document: object = {}) {
  const plant = new TestPlant({ maxSpan: 1, ...document });
  await plant.place('A', 2, WORK);
  await plant.place('B', 3, WORK);
  await plant.replan();
  return plant;
}

describe('a revised batch', () => {
  it('swaps orders, on their centres, and says who is late for it', async () => {
    const { lots, effects } = revised(await aBeforeB({ stages: LINES }), ['A'], ['B']);
    expect(lots).toMatchObject([{ order: 'B', finishPeriod: 2, centres: { stitch: 'line-1' } }]);
    expect(effects).toMatchObject({
      newlyLateOrders: 1,
      orders: [{ order: 'A', finishAfter: 3 }, { order: 'B' }],
    });
  });

  it('takes more than fits, and shows what spills', async () => {
    const { lots, loads } = revised(await aBeforeB(), [], ['B']);
    expect(lots.map(({ order }) => order)).toEqual(['A', 'B']);
    expect(loads[0]).toMatchObject({ stage: 'cut', loadMinutes: 100, spillMinutes: 20 });
  });

  it("refuses an order that would take another's parts", async () => {
    const plant = new TestPlant({ maxSpan: 1, ...BOOTS });
    await plant.place('heavy', 3, undefined, { product: 'boot', quantity: 10, weight: 100 });
    await plant.place('sooner', 2, undefined, { product: 'boot', quantity: 10, weight: 0.01 });
    await plant.send([event('stock.counted', { part: 'leather', quantity: 20 })]);
    await plant.replan();
    expect(revised(plant, [], []).lots.map(({ order }) => order)).toEqual(['heavy']);
    expect(() => revised(plant, [], ['sooner'])).toThrow('lacks "leather"');
    expect(revised(plant, ['heavy'], ['sooner']).lots.map(({ order }) => order)).toEqual(['sooner']);
  });

  it('refuses to take out an expedited order, which would go out all the same', async () => {
    const plant = await aBeforeB();
    await plant.send([event('order.expedited', { order: 'B' })]);
    expect(() => revised(plant, ['B'], [])).toThrow('is expedited');
  });

  it('refuses what could not be released, with the reason', async () => {
    const plant = await aBeforeB(BOOTS);
    await plant.place('later', 9, WORK, { earliestStart: 4 });
    await plant.place('huge', 9, { cut: 900 });
    await plant.place('boots', 20, undefined, { product: 'boot' });
    await plant.send([event('stock.counted', { part: 'leather', quantity: 5 })]);
    await plant.replan();
    expect(() => revised(plant, ['B'], [])).toThrow('takeOut[0] names "B", which is not in the batch');
    for (const [order, why] of Object.entries({
      A: 'has no lot left',
      nobody: 'is not an open order',
      later: 'may not start before period 4',
      huge: 'has no place in the plan',
      boots: 'lacks "leather"',
    }))
      expect(() => revised(plant, [], [order])).toThrow(why);
  });
});
