import { event, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';
import { outputOf } from './output.js';
import { progressOf } from './progress.js';

test.each([
  ['order.split', { into: 'B', quantity: 30 }],
  ['order.changed', { revision: 1, quantity: 70 }],
  ['order.closed', {}],
  ['order.cancelled', {}],
  ['work.returned', { stage: 'sew', to: 'cut', quantity: 15 }],
])('a make-up lot keeps the set-up that it earned after %s', async (type, data) => {
  const products = [{ id: 'boot', minutes: { cut: 1, sew: 1 }, setupMinutes: { cut: 30 } }];
  const scene = await withOrderReleased({ products }, { product: 'boot' });
  await scene.report('A', 'cut', 90, { scrap: 10 });
  await scene.roll();
  await scene.report('A', 'cut', 10);
  await scene.roll();
  await scene.send([event(type, { order: 'A', ...data })]);
  expect([1, 2].map((period) => scene.cellsOf(period)[0])).toMatchObject([
    { outputMinutes: 130, adherence: 1 },
    { outputMinutes: 40, adherence: 1 },
  ]);
});

test.each([{ minutes: { cut: 300, sew: 100 } }, { operations: { cut: [{ id: 'saw', minutes: 300 }] } }])(
  'work keeps its value when its order is expedited and given %j in the same period',
  async (work) => {
    const scene = new Scene({ stages: stagesOf('cut', 'sew') });
    await scene.roll();
    await scene.place('A', 5, { cut: 100, sew: 100 });
    await scene.tell('expedited', 'A');
    await scene.report('A', 'cut', 4);
    await scene.tell('changed', 'A', { revision: 1, ...work });
    await scene.roll();
    expect(outputOf(progressOf(scene.state, scene.state.orders[0]))).toEqual([
      { order: 'A', stage: 'cut', period: 1, minutes: 40 },
    ]);
  },
);
