import { describeFaults, plantSchema, releaseAt } from '#contracts';
import { editFaults, plantFaults, progressOf } from './index.js';
import { plantOf } from './plant.fixture.js';
import { event, Scene } from './scene.fixture.js';

const LINES = [
  { id: 'line-1', capacity: 100, aliases: ['Juki'] },
  { id: 'line-2', capacity: 60 },
];
const lines = (more: object = {}) => ({ stages: [{ id: 'sew', centres: LINES }], ...more });

const listed = async (scene: Scene, stage = 'sew') =>
  (await scene.items(stage))
    .map(({ centre, order, quantity, minutes }) => `${centre} ${order} ${quantity} ${minutes}`)
    .sort();

const outputs = (scene: Scene, period = 1) => scene.cellsOf(period).map(({ outputMinutes }) => outputMinutes);

/** A is on line-1, and B on line-2. */
async function released(more: object = {}) {
  const scene = new Scene(lines(more));
  await scene.place('A', 1, { sew: 90 });
  await scene.place('B', 1, { sew: 50 });
  await scene.roll();
  return scene;
}

describe('centres', () => {
  test('each lot gets a centre that holds it, and the release shows each centre', async () => {
    const scene = await released();
    expect(await listed(scene)).toEqual(['line-1 A 10 90', 'line-2 B 10 50']);
    const release = await scene.release('sew');
    expect(release).toMatchObject({
      capacityMinutes: 160,
      centres: [{ capacityMinutes: 100 }, { capacityMinutes: 60 }],
    });
    expect(releaseAt(release, 'line-2')).toMatchObject({ capacityMinutes: 60, normal: [{ order: 'B' }] });
    expect(scene.detail('B').lots[0].stages).toMatchObject([{ stage: 'sew', centre: 'line-2' }]);
  });

  test.each([
    ['its centres', { sew: 60 }, { centres: { sew: ['line-1'] } }],
    ['minutes keyed by a centre', { 'line-1': 60 }, {}],
    ['its product', undefined, { product: 'boot' }],
  ])(
    'an order waits for the one centre that %s allow, though the stage has room',
    async (_, minutes, more) => {
      const scene = new Scene(
        lines({ products: [{ id: 'boot', minutes: { sew: 6 }, centres: { sew: ['line-1'] } }] }),
      );
      for (const order of ['A', 'B']) await scene.place(order, 1, minutes, more);
      await scene.roll();
      expect(['A', 'B'].map((id) => scene.detail(id).finishPeriod).sort()).toEqual([1, 2]);
      expect((await scene.items('sew')).map(({ centre }) => centre)).toEqual(['line-1']);
    },
  );

  test('a breakdown stops one centre, and one of the stage is shared by their capacity', async () => {
    const scene = await released();
    await scene.send([
      event('capacity.changed', { stage: 'sew', centre: 'line-2', from: 1, to: 2, minutes: 0 }),
    ]);
    await scene.replan();
    expect(['A', 'B'].map((id) => scene.detail(id).finishPeriod)).toEqual([1, 3]);
    await scene.send([event('capacity.changed', { stage: 'sew', from: 1, to: 1, minutes: 80 })]);
    expect((await scene.release('sew')).centres?.map(({ capacityMinutes }) => capacityMinutes)).toEqual([
      50, 30,
    ]);
  });

  test('output goes to the centre that a report names, else to the one that had the lot', async () => {
    const scene = await released();
    await scene.report('A', 'sew', 5);
    await scene.report('B', 'juki', 2);
    await scene.report('B', 'sew', 3, { centre: 'line-2' });
    expect(outputs(scene)).toEqual([55, 15]);
    expect(await listed(scene)).toEqual(['line-1 A 5 45', 'line-2 B 5 25']);
  });

  test('each centre has its own balance in the bank', async () => {
    const scene = await released({ hoursBank: { maxPerPeriod: 10, opening: { sew: 16 } } });
    await scene.send([event('hours.reported', { stage: 'line-2', period: 1, minutes: 65 })]);
    await scene.workAll();
    await scene.roll();
    expect(scene.state.bank).toEqual({ 'line-1': 20, 'line-2': 1 });
  });

  test('an expedited order goes to a centre at once, and stays there', async () => {
    const scene = await released();
    await scene.place('C', 9, { sew: 80 });
    await scene.tell('expedited', 'C');
    expect(await listed(scene)).toContain('line-1 C 10 80');
    await scene.roll();
    expect(await listed(scene)).toContain('line-1 C 10 80');
  });

  test('what names no centre of the stage is refused, with those that it has', async () => {
    const scene = await released();
    const order = { order: 'C', quantity: 1, due: 1 };
    expect([
      scene.refusal('work.completed', { order: 'A', stage: 'sew', centre: 'line-9', good: 1 }),
      scene.refusal('work.completed', { order: 'A', stage: 'line-1', centre: 'line-2', good: 1 }),
      scene.refusal('hours.reported', { stage: 'sew', period: 1, minutes: 5 }),
      scene.refusal('order.placed', { ...order, minutes: { 'line-9': 5 } }),
      scene.refusal('order.placed', { ...order, minutes: { sew: 5, 'line-1': 5 } }),
      scene.refusal('order.placed', { ...order, minutes: { sew: 5 }, centres: { sew: ['line-9'] } }),
    ]).toEqual([
      'data.centre names "line-9", which is not a centre of sew (line-1, line-2)',
      'data.centre is "line-2", but the stage is given as the centre "line-1"',
      'data.centre is required, as sew has several (line-1, line-2)',
      'data.minutes names "line-9", which is not a stage of this plant (sew) or a centre (line-1, line-2)',
      'data.minutes has both sew and its centre "line-1"; give either the stage or its centres',
      'data.centres.sew names "line-9", which is not a centre of sew (line-1, line-2)',
    ]);
  });

  test('a choice or minutes that the rest of the order would overrule are refused', async () => {
    const scene = new Scene(lines({ products: [{ id: 'boot', minutes: { 'line-1': 1 } }] }));
    const centres = { sew: ['line-2'] };
    await scene.place('A', 1, { 'line-1': 5 });
    await scene.place('B', 1, undefined, { operations: { sew: [{ id: 'hem', minutes: 5 }] } });
    expect([
      scene.refusal('order.placed', { order: 'C', quantity: 1, due: 1, product: 'boot', centres }),
      scene.refusal('order.changed', { order: 'A', revision: 1, centres }),
      scene.refusal('order.changed', { order: 'B', revision: 1, minutes: { 'line-1': 5 } }),
    ]).toEqual([
      'data.centres.sew leaves out "line-1", which has minutes of its own',
      'data.centres.sew leaves out "line-1", which has minutes of its own',
      'data.minutes names "line-1", but the operations at sew stand for its minutes',
    ]);
  });

  test('a lot that no centre can take is flagged, and the others are planned', async () => {
    const scene = new Scene(lines());
    await scene.place('A', 1, { sew: 300 }, { centres: { sew: ['line-2'] } });
    await scene.place('B', 3, { sew: 300 });
    await scene.roll();
    expect(scene.detail('A')).toMatchObject({
      status: 'unplannable',
      flags: [{ message: expect.stringContaining('300 minutes at line-2') }],
    });
    expect(scene.detail('B').finishPeriod).toBe(3);
  });
});

describe('moving work', () => {
  const move = (order: string, to: string, more = {}) => ({ order, stage: 'sew', to, ...more });

  test('takes the rest of an item to another centre, and leaves its output where it was made', async () => {
    const scene = await released();
    await scene.report('A', 'sew', 4);
    await scene.send([event('work.moved', move('A', 'line-2'))]);
    expect(await listed(scene)).toEqual(['line-2 A 6 54', 'line-2 B 10 50']);
    await scene.report('A', 'sew', 1);
    expect(outputs(scene)).toEqual([36, 9]);
    await scene.roll();
    expect(await listed(scene)).toEqual(['line-2 A 5 45', 'line-2 B 10 50']);
  });

  test('is refused where it would do nothing, or is not allowed', async () => {
    const scene = await released();
    await scene.place('C', 9, { sew: 10 }, { centres: { sew: ['line-1'] } });
    await scene.report('B', 'sew', 10);
    const refusals = ['A', 'B', 'C'].map((order) =>
      scene.refusal('work.moved', move(order, order === 'A' ? 'sew' : 'line-2')),
    );
    await scene.tell('expedited', 'C');
    expect([...refusals, scene.refusal('work.moved', move('C', 'line-2'))]).toEqual([
      'data.to names "sew", which is not a centre of sew (line-1, line-2)',
      'data.order "B" has no released work left at sew',
      'data.order "C" has no released lot; to choose the centre of a draft, give the order centres',
      'data.to names "line-2", but the order may go only to line-1',
    ]);
  });

  test("follows a change of the order's centres", async () => {
    const scene = await released();
    await scene.tell('changed', 'B', { revision: 1, centres: { sew: ['line-1'] } });
    expect(await listed(scene)).toEqual(['line-1 A 10 90', 'line-1 B 10 50']);
  });
});

describe('centres side by side', () => {
  async function sideBySide() {
    const centres = ['upper', 'sole', 'heel'].map((id) => ({ id, capacity: 100 }));
    const scene = new Scene({
      stages: [
        { id: 'cut', centres },
        { id: 'pack', capacity: 100 },
      ],
    });
    await scene.place('A', 2, { upper: 80, sole: 40, pack: 10 });
    await scene.roll();
    return scene;
  }

  test('each have an item, and a unit passes when all have done it', async () => {
    const scene = await sideBySide();
    expect(await listed(scene, 'cut')).toEqual(['sole A 10 40', 'upper A 10 80']);
    await scene.report('A', 'upper', 10);
    await scene.report('A', 'sole', 4);
    expect(outputs(scene)).toEqual([80, 16, 0, 0]);
    await scene.roll();
    expect(await listed(scene, 'cut')).toEqual(['sole A 6 24']);
    expect(await scene.items('pack')).toMatchObject([{ quantity: 10, available: 4 }]);
    await scene.report('A', 'sole', 6);
    await scene.report('A', 'pack', 10);
    expect(scene.detail('A')).toMatchObject({
      status: 'done',
      good: 10,
      flags: [],
      minutes: { upper: 80, sole: 40, pack: 10 },
    });
  });

  test('a report that names no centre is for them all, and one for a centre without work is refused', async () => {
    const scene = await sideBySide();
    await scene.report('A', 'cut', 5);
    expect(await listed(scene, 'cut')).toEqual(['sole A 5 20', 'upper A 5 40']);
    expect(scene.refusal('work.completed', { order: 'A', stage: 'heel', good: 1 })).toBe(
      'data.centre names "heel", but the order\'s work at cut is that of upper, sole',
    );
  });

  test('a unit that both scrap is made up once', async () => {
    const scene = await sideBySide();
    for (const centre of ['upper', 'sole']) await scene.report('A', centre, 9, { scrap: 1 });
    expect(scene.detail('A').lots.map(({ quantity }) => quantity)).toEqual([10, 1]);
    expect(await listed(scene, 'cut')).toEqual([]);
  });

  test('work that one of them leaves turns dormant', async () => {
    const scene = await sideBySide();
    await scene.report('A', 'upper', 6);
    await scene.rollTo(8);
    expect(scene.flags('A')).toEqual(['dormant']);
  });

  test('the slower one holds the lot up', async () => {
    const scene = await sideBySide();
    await scene.send([event('capacity.changed', { stage: 'upper', from: 1, to: 3, minutes: 0 })]);
    await scene.replan();
    expect(scene.detail('A').finishPeriod).toBe(4);
  });

  test('a split leaves each part with the work that was done on it', async () => {
    const scene = await sideBySide();
    await scene.report('A', 'upper', 10);
    await scene.tell('split', 'A', { into: 'B', quantity: 4 });
    expect(await listed(scene, 'cut')).toEqual(['sole A 6 24', 'sole B 4 16']);
  });
});

describe('a plant file', () => {
  const faultsOf = (fields: object) => describeFaults(plantFaults(plantOf(fields)));

  test.each([
    [
      { stages: [{ id: 'sew', centres: [{ id: 'sew', capacity: 1 }] }] },
      'centres[0].id is "sew", which is the id of a stage',
    ],
    [{ stages: [{ id: 'sew', centres: [LINES[1], LINES[1]] }] }, 'which is the id of another centre'],
    [{ stages: [{ id: 'sew', centres: LINES, aliases: ['JUKI'] }] }, 'already names the stage "sew"'],
    [
      lines({ polyvalent: { minutesPerWorker: 1, people: [{ id: 'w', stages: ['line-9'] }] } }),
      'people[0].stages names "line-9"',
    ],
    [
      lines({ products: [{ id: 'p', minutes: { sew: 1 }, setupMinutes: { 'line-1': 1 } }] }),
      'key the set-up by sew',
    ],
    [lines({ lotSize: { max: 2.5 } }), 'lotSize.max must be a whole number'],
    [
      {
        stages: ['a', 'b'].map((id) => ({
          id,
          centres: Array.from({ length: 251 }, (_, at) => ({ id: id + at, capacity: 1 })),
        })),
      },
      '502 centres, and the limit is 500',
    ],
  ])('is refused with the cause: %#', (fields, cause) => expect(faultsOf(fields)).toContain(cause));

  test.each([
    { stages: [{ id: 'sew' }] },
    { stages: [{ id: 'sew', capacity: 1, centres: LINES }] },
    lines({ polyvalent: { minutesPerWorker: 1 } }),
    lines({ polyvalent: { minutesPerWorker: 1, workers: 1, people: [] } }),
    lines({ lotSize: { max: 2, multiple: 3 } }),
  ])('needs one of two alternatives: %#', (fields) =>
    expect(plantSchema.safeParse(fields).success).toBe(false),
  );

  test.each([{ minutes: { 'line-1': 1 } }, { operations: { sew: [{ id: 'hem', minutes: 1 }] } }])(
    'may list components at a stage whose work is given as %j',
    (work) => {
      const components = { sew: [{ id: 'thread', quantity: 1 }] };
      expect(faultsOf(lines({ products: [{ id: 'p', components, ...work }] }))).toBe('');
    },
  );

  test('may not drop a centre that has released work, unless the stage takes it over', async () => {
    const { state } = await released();
    const open = state.orders.map((order) => progressOf(state, order));
    const refusalOf = (stage: object) =>
      describeFaults(editFaults(state.plant, plantOf({ stages: [{ id: 'sew', ...stage }] }), open));
    expect(refusalOf({ centres: [LINES[0]] })).toContain(
      'drops the centre "line-2", which has released work of order "B"',
    );
    expect(refusalOf({ capacity: 160 })).toBe('');
  });
});
