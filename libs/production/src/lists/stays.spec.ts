import { event, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

const DIRECT = { flow: 'direct' };

test.each([
  ['fixed', { cut: 10, pack: 10 }, {}, 3],
  ['direct', { cut: 10, pack: 10 }, {}, 2],
  ['direct', { sew: 10 }, {}, 1],
  ['direct', { cut: 10, pack: 10 }, { sew: 960 }, 4],
])(
  'under the %s flow, work %j and lead time %j finish in period %i',
  async (flow, minutes, leadMinutes, finish) => {
    const scene = await withOrderReleased({ flow }, { minutes, leadMinutes });
    expect(scene.detail('A').finishPeriod).toBe(finish);
  },
);

describe('a lot that gets ahead', () => {
  test('waits for its batch under the fixed flow', async () => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 100);
    await scene.replan();
    expect([await scene.listed(), scene.detail('A').finishPeriod]).toEqual([[], 3]);
  });

  test("joins the next stage's list under the direct flow, and its finish follows", async () => {
    const scene = await withOrderReleased(DIRECT);
    await scene.report('A', 'cut', 100);
    await scene.replan();
    expect(await scene.items('sew')).toMatchObject([{ list: 'normal', ahead: true, available: 100 }]);
    expect(scene.detail('A').finishPeriod).toBe(2);
    await scene.report('A', 'sew', 100);
    await scene.roll();
    expect([await scene.listed(), scene.detail('A').finishPeriod]).toEqual([['pack A 100'], 2]);
  });

  test('joins only where there is room, and is planned for at the next roll that has it', async () => {
    const scene = new Scene({ stages: stagesOf('cut', 'sew', 'pack'), ...DIRECT });
    await scene.place('A', 3, { cut: 10, sew: 10, pack: 100 });
    await scene.place('full', 1, { pack: 400 });
    await scene.roll();
    await scene.report('A', 'sew', 10);
    expect(await scene.listed()).toEqual(['pack full 10']);
    await scene.report('full', 'pack', 10);
    await scene.roll();
    expect(await scene.items('pack')).toMatchObject([{ order: 'A', ahead: true }]);
    expect(scene.cellsOf(2)[2].plannedMinutes).toBe(100);
  });

  test('leaves the list again if the report that brought it is undone', async () => {
    const scene = await withOrderReleased(DIRECT);
    const report = event('work.completed', { order: 'A', stage: 'cut', good: 100 });
    await scene.send([report]);
    await scene.send([event('work.reversed', { source: report.source, id: report.id })]);
    expect(await scene.listed()).toEqual(['cut A 100']);
  });

  test.each([
    [{ cut: 10, pack: 10 }, { cut: 1440 }, 4],
    [{ cut: 10, pack: 10 }, { sew: 960 }, 4],
  ])('with work %j still waits out the lead time %j', async (minutes, leadMinutes, period) => {
    const scene = await withOrderReleased(DIRECT, { minutes, leadMinutes });
    await scene.report('A', 'cut', 100);
    await scene.rollTo(period - 1);
    expect([await scene.listed(), scene.detail('A').finishPeriod]).toEqual([[], period]);
    await scene.roll();
    expect(await scene.listed()).toEqual(['pack A 100']);
  });
});

test('a double period that began ahead of its batch does not begin again at the roll', async () => {
  const stages = [3, 2].map((span, index) => ({ id: ['cut', 'sew'][index], capacity: 480, span }));
  const scene = new Scene({ stages, ...DIRECT });
  await scene.place('A', 9, { cut: 30, sew: 20 });
  await scene.roll();
  await scene.report('A', 'cut', 10);
  await scene.report('A', 'sew', 5);
  await scene.roll();
  expect(await scene.items('sew')).toMatchObject([{ ahead: true, quantity: 5, stayEnds: 2 }]);
  expect(scene.detail('A').finishPeriod).toBe(2);
});
