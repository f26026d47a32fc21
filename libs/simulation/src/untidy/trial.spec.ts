import type { PlantDocument } from '#contracts';
import { OfflinePlant } from '../offline-plant.js';
import { machineShop } from './machine-shop.js';
import { offlineView } from './plant-view.js';
import { runTrial } from './trial.js';

function trial(periods: number, settings: Partial<PlantDocument> = {}) {
  const design = machineShop('fixed');
  const plant = new OfflinePlant({ ...design.plant, ...settings }, { iterations: 50, seed: 1 });
  return runTrial(plant, offlineView(plant), design, { seed: 1, periods, searchEvery: 1 });
}

test('with fixed flow, finished orders turn done or dormant and hold nothing up', async () => {
  const figures = await trial(40);
  expect(figures).toMatchObject({
    unfinished: [],
    neitherDoneNorDormant: [],
    dormantLoad: 0,
    passedOver: [],
  });
  expect(figures.dormant).toBeGreaterThan(figures.orders / 4);
  expect(figures.staleOfAwakeExpress).toBeLessThan(0.8);
});

test('a trial notices a planner that lets nothing turn dormant', async () => {
  const figures = await trial(5, { dormantAfter: null });
  expect(figures.neitherDoneNorDormant.length).toBeGreaterThan(figures.orders / 4);
});

test('a trial notices orders that are kept back while there is room', async () => {
  expect((await trial(5, { maxEarliness: 0 })).passedOver).not.toEqual([]);
});
