import { event, MINUTES, Scene, stagesOf, withOrderReleased } from '../scene.fixture.js';

const permutations = <T>(values: T[]): T[][] =>
  values.length <= 1
    ? [values]
    : values.flatMap((value, index) =>
        permutations(values.toSpliced(index, 1)).map((rest) => [value, ...rest]),
      );

describe('closing', () => {
  test('ends the order with its last good unit, and later reports reopen nothing', async () => {
    const scene = await withOrderReleased();
    await scene.rollTo(3);
    await scene.report('A', 'pack', 90);
    await scene.rollTo(5);
    await scene.tell('closed', 'A');
    expect(scene.detail('A')).toMatchObject({
      status: 'done',
      closed: true,
      good: 90,
      shortfall: 10,
      finishPeriod: 3,
    });
    expect(await scene.listed()).toEqual([]);
    await scene.roll();
    await scene.report('A', 'pack', 4, { scrap: 2 });
    await scene.roll();
    expect(scene.detail('A')).toMatchObject({ status: 'done', good: 94, shortfall: 6, finishPeriod: 3 });
    expect(await scene.listed()).toEqual([]);
  });

  test('with nothing made finishes at the closing, released or not', async () => {
    const scene = await withOrderReleased();
    await scene.place('B', 9, MINUTES, { earliestStart: 8 });
    await scene.roll();
    for (const order of ['A', 'B']) {
      await scene.tell('closed', order);
      expect(scene.detail(order)).toMatchObject({ status: 'done', good: 0, finishPeriod: 2 });
    }
  });

  test.each([
    [{ quantity: 120 }, 'released'],
    [{ quantity: 100, due: 9 }, 'done'],
    [{ quantity: 95 }, 'done'],
    [{ minutes: { cut: 1, pack: 900 } }, 'done'],
  ])('followed by the change %j leaves it %s', async (change, status) => {
    const scene = await withOrderReleased();
    await scene.tell('closed', 'A');
    await scene.tell('changed', 'A', { revision: 1, ...change });
    expect(scene.detail('A').status).toBe(status);
  });
});

describe.each([
  ['held', 'resumed'],
  ['closed', 'reopened'],
  ['cancelled', 'reopened'],
])('an order that is %s', (stop, restart) => {
  test(`is on no list and loads no cell, and once ${restart} goes on from the first stage with work left`, async () => {
    const scene = await withOrderReleased();
    await scene.report('A', 'cut', 100);
    await scene.report('A', 'sew', 40);
    await scene.tell(stop, 'A');
    await scene.rollTo(6);
    expect(await scene.listed()).toEqual([]);
    expect(scene.lastRoll?.opening.schedule.lots).toEqual([]);

    await scene.tell(restart, 'A');
    expect(await scene.lines('sew')).toEqual(['normal A 120']);
    expect(await scene.listed()).toEqual(['sew A 60']);
    await scene.report('A', 'sew', 60);
    await scene.replan();
    expect(scene.detail('A')).toMatchObject({ status: 'released', finishPeriod: 7 });
    await scene.roll();
    expect(await scene.lines('pack')).toEqual(['normal A 50']);
  });

  test(`and ${restart} within the period keeps its place on the list`, async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    for (const order of ['A', 'B']) await scene.place(order, 1, { cut: 10 });
    await scene.roll();
    const before = await scene.items('cut');
    await scene.tell(stop, 'A');
    await scene.tell(restart, 'A');
    expect(await scene.items('cut')).toEqual(before);
  });

  test('is not released', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    await scene.place('A', 1, { cut: 10 });
    await scene.tell(stop, 'A');
    await scene.rollTo(3);
    await scene.tell(restart, 'A');
    expect(await scene.listed()).toEqual([]);
    await scene.roll();
    expect(await scene.listed()).toEqual(['cut A 10']);
  });
});

test('a held order has no finish, and is late by what has passed', async () => {
  const scene = await withOrderReleased();
  await scene.tell('held', 'A');
  await scene.rollTo(5);
  expect(scene.detail('A')).toMatchObject({ status: 'held', finishPeriod: null, periodsLate: 2 });
});

const at = (second: number) => ({ time: new Date(second * 1000 - 60_000).toISOString() });

test.each([
  [
    'the later time',
    [
      ['held', {}, at(1)],
      ['resumed', {}, at(2)],
      ['closed', {}, at(3)],
    ],
    'done',
  ],
  [
    'the higher revision',
    [
      ['held', { revision: 3 }, at(1)],
      ['closed', { revision: 2 }, at(2)],
      ['resumed', { revision: 1 }, {}],
    ],
    'held',
  ],
  [
    'a later time with no revision',
    [
      ['cancelled', { revision: 7 }, at(1)],
      ['reopened', {}, at(2)],
      ['held', { revision: 6 }, at(3)],
    ],
    'released',
  ],
] as const)('%s wins in any sequence of arrival', async (_, changes, status) => {
  for (const sequence of permutations([...changes])) {
    const scene = await withOrderReleased();
    await scene.send(
      sequence.map(([what, data, envelope]) => event(`order.${what}`, { order: 'A', ...data }, envelope)),
    );
    expect(scene.detail('A').status).toBe(status);
  }
});

test.each([
  ['cancelled', 'held', 'pbc.order.reopened'],
  ['cancelled', 'resumed', 'pbc.order.reopened'],
  ['closed', 'expedited', 'pbc.order.reopened'],
  ['held', 'expedited', 'pbc.order.resumed'],
  ['held', 'reopened', 'pbc.order.resumed'],
  ['made', 'held', 'is done'],
  ['made', 'reopened', 'is done'],
  ['made', 'expedited', 'is done'],
])('an order that is %s refuses to be %s, and says why', async (state, what, reason) => {
  const scene = await withOrderReleased();
  await (state === 'made' ? scene.report('A', 'pack', 100) : scene.tell(state, 'A'));
  await scene.roll();
  const before = scene.detail('A');
  expect(scene.refusal(`order.${what}`, { order: 'A' })).toContain(reason);
  expect(scene.detail('A')).toEqual(before);
});

test.each([
  ['made', 'held', 'is done'],
  ['made', 'reopened', 'is done'],
  ['made', 'expedited', 'is done'],
  ['closed', 'expedited', 'pbc.order.reopened'],
  ['held', 'expedited', 'pbc.order.resumed'],
  ['too large', 'expedited', 'cannot be released'],
])(
  'an order that is %s parks being %s with a time, for the reason that it refuses it without',
  async (state, what, reason) => {
    const scene = await withOrderReleased({}, state === 'too large' ? { minutes: { cut: 9_000 } } : {});
    if (state === 'made') await scene.report('A', 'pack', 100);
    else if (state !== 'too large') await scene.tell(state, 'A');
    const refusal = scene.refusal(`order.${what}`, { order: 'A' });
    await scene.send([event(`order.${what}`, { order: 'A' }, at(3_600))]);
    expect(refusal).toContain(reason);
    expect(scene.detail('A').parked).toMatchObject([{ reason: refusal }]);
  },
);

test.each([0, 1])(
  'an order that was made %i periods ago can be cancelled and reopened, and counts once',
  async (ago) => {
    const scene = await withOrderReleased();
    await scene.report('A', 'pack', 100);
    await scene.rollTo(1 + ago);
    for (const [what, status] of [
      ['cancelled', 'cancelled'],
      ['reopened', 'done'],
    ]) {
      await scene.tell(what, 'A');
      expect(scene.detail('A')).toMatchObject({ status, good: 100, parked: [] });
      expect(scene.orders.get('A')?.life.countedFinish?.period).toBe(1);
    }
  },
);

test.each([
  ['closed', {}],
  ['changed', { revision: 1, quantity: 60 }],
  ['split', { into: 'B', quantity: 40 }],
])('an order that ends because it is %s counts as finished then, and as on time', async (what, data) => {
  const scene = await withOrderReleased();
  await scene.report('A', 'pack', 60);
  await scene.rollTo(5);
  await scene.tell(what, 'A', data);
  expect(scene.detail('A')).toMatchObject({ status: 'done', finishPeriod: 1 });
  expect(scene.orders.get('A')?.life.countedFinish).toMatchObject({ period: 5, onTime: true });
});

test.each([1, 2])(
  'undoing a report and sending it again, %i at a time, leaves an earlier finish and the end of its expediting',
  async (size) => {
    const scene = await withOrderReleased();
    const report = event('work.completed', { order: 'A', stage: 'pack', good: 100, period: 1 });
    await scene.tell('expedited', 'A');
    await scene.send([report]);
    await scene.roll();
    await scene.sendBack('A', 'pack', 'sew', 10);
    const events = [event('work.reversed', { source: 'test', id: report.id }), { ...report, id: 'again' }];
    for (let start = 0; start < 2; start += size) await scene.send(events.slice(start, start + size));
    expect(scene.detail('A')).toMatchObject({ good: 90, expedited: false });
    expect(scene.orders.get('A')?.life.countedFinish).toMatchObject({ period: 1, onTime: true });
  },
);

describe('a closing and a rise of the quantity', () => {
  const rise = (envelope = {}) =>
    event('order.changed', { order: 'A', revision: 3, quantity: 150 }, envelope);
  const closing = (revision: number, envelope = {}) =>
    event('order.closed', { order: 'A', revision }, envelope);

  test.each([
    [1, 2, 'done'],
    [8, 0, 'released'],
  ])('go by their times, with the closing of revision %i at second %i', async (revision, second, status) => {
    for (const sequence of permutations([rise(at(1)), closing(revision, at(second))])) {
      const scene = await withOrderReleased();
      await scene.send(sequence);
      expect(scene.detail('A')).toMatchObject({ status, parked: [] });
    }
  });

  test('go by their revisions if they have no times, and a closing that comes too late is parked', async () => {
    const scene = await withOrderReleased();
    await scene.send([rise(), closing(1)]);
    expect(scene.detail('A')).toMatchObject({
      status: 'released',
      parked: [{ reason: expect.stringContaining('raised by revision 3') }],
    });
  });
});

test.each([5, 95])(
  '%i units reported after the closing, in its period, leave its finish where it was',
  async (good) => {
    const scene = await withOrderReleased();
    await scene.report('A', 'pack', 5);
    await scene.rollTo(5);
    const opened = scene.state.timeline.opened.at(-1)!.openedAt;
    const after = (ms: number) => ({ time: new Date(opened + ms).toISOString() });
    await scene.send([
      event('order.closed', { order: 'A' }, after(1)),
      event('work.completed', { order: 'A', stage: 'pack', good }, after(2)),
    ]);
    expect(scene.detail('A')).toMatchObject({ good: 5 + good, finishPeriod: 1 });
  },
);

describe('expediting', () => {
  async function behindABacklog() {
    const scene = await withOrderReleased();
    await scene.place('X', 30, MINUTES, { earliestStart: 20 });
    await scene.roll();
    await scene.tell('expedited', 'X');
    return scene;
  }

  test('releases the order now, at the head of the express list in every stage', async () => {
    const scene = await behindABacklog();
    for (const stage of ['cut', 'sew', 'pack']) {
      expect((await scene.release(stage)).express[0]).toMatchObject({
        order: 'X',
        quantity: 10,
        expedited: true,
      });
      await scene.report('X', stage, 10);
      await scene.roll();
    }
    expect(scene.detail('X')).toMatchObject({ status: 'done', finishPeriod: 4, lots: [{ startPeriod: 2 }] });
  });

  test('lists units at the next stage as soon as they are there, and scrap is made up at once', async () => {
    const scene = await behindABacklog();
    await scene.report('X', 'cut', 10);
    await scene.roll();
    await scene.report('X', 'sew', 7, { scrap: 3 });
    expect((await scene.listed()).filter((line) => line.includes('X'))).toEqual(['cut X 3', 'pack X 7']);
    await scene.roll();
    expect(scene.detail('X').lots).toMatchObject([{ quantity: 10 }, { quantity: 3, startPeriod: 3 }]);
  });

  test('can be undone within the period', async () => {
    const scene = await withOrderReleased();
    await scene.place('X', 30, MINUTES);
    const expedite = event('order.expedited', { order: 'X' });
    await scene.send([expedite]);
    await scene.send([event('work.reversed', { source: expedite.source, id: expedite.id })]);
    expect([await scene.listed(), scene.detail('X').expedited]).toEqual([['cut A 100'], false]);
  });

  test('is over once the order is done, though it opens again', async () => {
    const scene = await behindABacklog();
    await scene.report('X', 'pack', 10);
    await scene.roll();
    await scene.tell('changed', 'X', { revision: 1, quantity: 15 });
    expect(scene.detail('X').expedited).toBe(false);
    expect((await scene.listed()).filter((line) => line.includes('X'))).toEqual([]);
  });

  test('does not shorten a cure', async () => {
    const scene = await withOrderReleased({}, { leadMinutes: { cut: 1440 } });
    await scene.tell('expedited', 'A');
    await scene.report('A', 'cut', 100);
    await scene.rollTo(3);
    expect(await scene.listed()).toEqual([]);
    await scene.roll();
    expect(await scene.listed()).toEqual(['sew A 100']);
  });

  test('is refused for an order that no batch can take', async () => {
    const scene = new Scene({ stages: stagesOf('cut') });
    await scene.place('big', 3, { cut: 9_000 });
    expect(scene.refusal('order.expedited', { order: 'big' })).toContain('It needs 9000 minutes at cut');
  });
});

test.each([
  [0, undefined],
  [1, 1],
])(
  'an order that is cancelled in period %i and made in period 1 counts as finished in %s',
  async (period, counted) => {
    const scene = new Scene({ stages: stagesOf('cut') });
    await scene.place('A', 1, { cut: 10 });
    await scene.rollTo(period);
    await scene.tell('cancelled', 'A');
    await scene.rollTo(1);
    await scene.report('A', 'cut', 10);
    expect([scene.detail('A').status, scene.orders.get('A')?.life.countedFinish?.period]).toEqual([
      'cancelled',
      counted,
    ]);
  },
);
