import { event, withOrderReleased } from '../scene.fixture.js';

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
