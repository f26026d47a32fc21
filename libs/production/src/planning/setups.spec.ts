import { event, Scene } from '../scene.fixture.js';

const SIZES = ['38', '39', '40'];

async function threeSizes(stage: object, setups = [60, 60, 60]) {
  const products = SIZES.map((id, index) => ({
    id,
    family: 'style',
    minutes: { sew: 1.6 },
    setupMinutes: { sew: setups[index] },
  }));
  const scene = new Scene({ stages: [{ id: 'sew', capacity: 480, ...stage }], products });
  for (const product of SIZES) await scene.place(product, 1, undefined, { product });
  await scene.roll();
  return scene;
}

const minutesListed = async (scene: Scene) => (await scene.items('sew')).map(({ minutes }) => minutes);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

test.each([
  ['lot', [60, 60, 60], 228],
  ['family', [60, 60, 60], 108],
  ['family', [20, 60, 40], 108],
])(
  'under %s set-ups of %j, three sizes of a style take %i minutes in the list, the plan and the output',
  async (setups, each, total) => {
    const scene = await threeSizes({ setups }, each);
    expect(sum(await minutesListed(scene))).toBe(total);
    expect((await scene.replan()).cells[0].releasedMinutes).toBe(total);
    await scene.workAll();
    await scene.roll();
    expect(scene.cellsOf(1)).toMatchObject([{ plannedMinutes: total, outputMinutes: total, adherence: 1 }]);
  },
);

describe("a family's set-up", () => {
  test('lets its lots go in one period that would not hold a set-up for each', async () => {
    const scene = await threeSizes({ setups: 'family', capacity: 110 });
    expect(SIZES.map((id) => scene.detail(id).finishPeriod)).toEqual([1, 1, 1]);
    expect((await scene.items('sew')).some(({ atRisk }) => atRisk)).toBe(false);
  });

  test('is over once any of its items is begun, and comes back if that is undone', async () => {
    const scene = await threeSizes({ setups: 'family' });
    expect(await minutesListed(scene)).toEqual([76, 16, 16]);
    const report = event('work.completed', { order: '40', stage: 'sew', good: 5 });
    await scene.send([report]);
    expect(await minutesListed(scene)).toEqual([16, 16, 8]);
    expect((await scene.replan()).cells[0]).toMatchObject({ workedMinutes: 68, releasedMinutes: 40 });
    await scene.send([event('work.reversed', { source: report.source, id: report.id })]);
    expect(await minutesListed(scene)).toEqual([76, 16, 16]);
    expect(scene.cellsOf(1)[0].outputMinutes).toBe(0);
  });

  test('passes to the next item when the first is held', async () => {
    const scene = await threeSizes({ setups: 'family' });
    await scene.tell('held', '38');
    expect(await minutesListed(scene)).toEqual([76, 16]);
  });

  test('is paid again in the next period by what was left', async () => {
    const scene = await threeSizes({ setups: 'family' });
    await scene.report('38', 'sew', 10);
    await scene.roll();
    expect(await minutesListed(scene)).toEqual([76, 16]);
  });

  test('draws the plan to gather each family into one cell', async () => {
    const products = ['a', 'b'].map((id) => ({ id, minutes: { sew: 1 }, setupMinutes: { sew: 60 } }));
    const scene = new Scene({ stages: [{ id: 'sew', capacity: 140, setups: 'family' }], products });
    const ids = ['a1', 'b1', 'a2', 'b2', 'a3', 'b3'];
    for (const id of ids)
      await scene.place(id, 2, undefined, { product: id[0], quantity: 10 + 5 * Number(id[1] !== '1') });
    const { cells, tardiness } = await scene.replan();
    expect([tardiness, cells.map(({ draftMinutes }) => draftMinutes)]).toEqual([0, [100, 100]]);
  });
});

test('a lot that was begun before its stay does not keep the cell set up until then', async () => {
  const product = { family: 'style', minutes: { cut: 1, sew: 1 }, setupMinutes: { sew: 60 } };
  const scene = new Scene({
    stages: [
      { id: 'cut', capacity: 480 },
      { id: 'sew', capacity: 480, setups: 'family' },
    ],
    products: [
      { id: 'quick', ...product },
      { id: 'slow', ...product, leadMinutes: { cut: 2000 } },
    ],
  });
  for (const id of ['quick', 'slow']) await scene.place(id, 1, undefined, { product: id });
  await scene.roll();
  await scene.report('slow', 'sew', 1);
  await scene.roll();
  expect(await scene.items('sew')).toMatchObject([{ order: 'quick', minutes: 70 }]);
});
