import { ADMIN_TOKEN, type Server, startServer } from '../support/processes.js';
import { completed, event, request, TestPlant } from '../support/test-plant.js';

let server: Server;
beforeAll(async () => {
  server = await startServer();
});

const stagesOf = (...ids: string[]) => ids.map((id) => ({ id, capacity: 480 }));
const withBoot = (boot: object, more: object = {}) => ({
  stages: stagesOf('cut', 'sew', 'pack'),
  products: [{ id: 'boot', minutes: { cut: 1, pack: 1 }, ...boot }],
  ...more,
});
const told = (what: string, more: object = {}) => event(`order.${what}`, { order: 'A', ...more });
const boots = (more: object = {}) => told('placed', { product: 'boot', quantity: 10, due: 3, ...more });
const periodsOf = async (plant: TestPlant) => (await plant.get('/periods')).periods;

async function released(document = withBoot({})) {
  const plant = await TestPlant.create(server.url, document);
  await plant.send(boots());
  await plant.roll();
  return plant;
}

test.each([
  ['other minutes', { minutes: { cut: 10, pack: 1 } }, 40],
  ['another stage', { minutes: { cut: 1, sew: 5, pack: 1 } }, 4],
  [
    'operations',
    { minutes: { pack: 1 }, operations: { cut: ['mark', 'trim'].map((id) => ({ id, minutes: 3 })) } },
    4,
  ],
])(
  'a make-up lot of a product that has gained %s earns what it lists, and finishes',
  async (_, boot, minutes) => {
    const plant = await released();
    await plant.send(completed('A', 'cut', 6, { scrap: 4 }), completed('A', 'pack', 6));
    await plant.ok('PUT', '', withBoot(boot));
    await plant.roll();
    expect(await plant.lines('cut')).toEqual([`normal A 4u ${minutes}min 4av`]);
    await plant.send(completed('A', 'cut', 4), completed('A', 'pack', 4));
    expect((await periodsOf(plant)).map(({ stages: [cut] }) => cut.outputMinutes)).toEqual([10, minutes]);
    expect(await plant.order('A')).toMatchObject({ status: 'done', good: 10 });
  },
);

test('a lot that was expedited in the period keeps its size and minutes', async () => {
  const plant = await TestPlant.create(server.url, withBoot({}));
  await plant.roll();
  await plant.send(boots(), told('expedited'));
  await plant.ok('PUT', '', withBoot({ minutes: { cut: 7 }, yield: 0.5 }));
  expect(await plant.lines('cut')).toEqual(['express A 10u 10min 10av']);
});

describe.each([
  ['fewer', ['cut', 'pack']],
  ['more', ['cut', 'sew', 'pack', 'ship']],
])('an order that was done with no lot stored, in a plant that now has %s stages', (_, stages) => {
  test.each([
    ['is raised', told('changed', { revision: 1, quantity: 12 })],
    ['is sent back', event('work.returned', { order: 'A', stage: 'pack', to: 'cut', quantity: 2 })],
  ])('goes on if it %s', async (_, sent) => {
    const plant = await TestPlant.create(server.url, withBoot({}));
    await plant.roll();
    await plant.send(boots(), told('expedited'), completed('A', 'pack', 10));
    await plant.ok('PUT', '', withBoot({}, { stages: stagesOf(...stages) }));
    await plant.send(sent, told('expedited'));
    expect(await plant.lines('cut')).toEqual(['express A 2u 2min 2av']);
  });
});

test.each(['closed', 'cancelled'])(
  'a %s order keeps its units when the plant lowers its decimals',
  async (what) => {
    const plant = await released(withBoot({}, { decimals: 1 }));
    await plant.send(completed('A', 'pack', 9.5), told(what));
    await plant.ok('PUT', '', withBoot({}));
    expect(await plant.order('A')).toMatchObject({ good: 9.5, parked: [] });
  },
);

test('an order that a new tolerance finishes counts for the open period', async () => {
  const plant = await released(withBoot({}, { stages: stagesOf('cut', 'pack') }));
  await plant.send(completed('A', 'pack', 9, { scrap: 1 }), told('held'));
  await plant.roll();
  await plant.ok('PUT', '', withBoot({ shortfallTolerance: 0.1 }, { stages: stagesOf('cut', 'pack') }));
  expect((await periodsOf(plant)).map(({ finishedOrders }) => finishedOrders)).toEqual([0, 1]);
});

test.each([
  ['an order is held', event('order.held', { order: 'full' })],
  ['an order is cancelled', event('order.cancelled', { order: 'full' })],
  ['its capacity rises', event('capacity.changed', { stage: 'pack', from: 1, to: 1, minutes: 900 })],
])('under the direct flow, a lot that waits for room at a stage joins its list when %s', async (_, sent) => {
  const plant = await TestPlant.create(server.url, withBoot({}, { flow: 'direct' }));
  await plant.send(
    boots({ due: 2 }),
    event('order.placed', { order: 'full', quantity: 1, due: 1, minutes: { pack: 480 } }),
  );
  await plant.roll();
  await plant.send(completed('A', 'cut', 10));
  expect(await plant.lines('pack')).toEqual(['normal full 1u 480min 1av']);
  await plant.send(sent);
  expect(await plant.lines('pack')).toContain('normal A 10u 10min 10av');
});

describe('preconditions', () => {
  const put = ({ id }: TestPlant, name: string, headers: Record<string, string>) =>
    request(server.url, 'PUT', `/plants/${id}`, withBoot({}, { name }), ADMIN_TOKEN, headers);
  const tagOf = async (plant: TestPlant) => (await plant.request('GET', '')).headers.get('etag')!;

  async function expectOneWinner(plant: TestPlant, headers: Record<string, string>, code: string) {
    const names = ['a', 'b', 'c', 'd', 'e', 'f'];
    const replies = await Promise.all(names.map((name) => put(plant, name, headers)));
    const { name: winner } = await plant.get('');
    expect(replies.map(({ status, body }) => [status, body.code])).toEqual(
      names.map((name) => (name === winner ? [200, undefined] : [412, code])),
    );
  }

  it('let one of several edits of the same settings through', async () => {
    const plant = await TestPlant.create(server.url, withBoot({}));
    await expectOneWinner(plant, { 'if-match': await tagOf(plant) }, 'request.plantChanged');
  });

  it('let one of several create a plant', () =>
    expectOneWinner(new TestPlant(server.url), { 'if-none-match': '*' }, 'request.plantExists'));

  it('take a tag as proxies pass it on, until the settings change', async () => {
    const plant = await TestPlant.create(server.url, withBoot({}));
    for (const passedOn of ['W/$&', '"$1-gzip"', '"other", $&']) {
      const headers = { 'if-match': (await tagOf(plant)).replace(/"(.*)"/, passedOn) };
      expect((await put(plant, passedOn, headers)).status).toBe(200);
      expect((await put(plant, 'late', headers)).status).toBe(412);
    }
    expect((await put(plant, 'any', { 'if-match': '*' })).status).toBe(200);
    expect((await put(plant, 'none', { 'if-match': '' })).status).toBe(412);
  });

  it('create no plant that was to be replaced, and say so in the language', async () => {
    const plant = new TestPlant(server.url);
    expect((await put(plant, 'a', { 'if-match': '*', 'accept-language': 'pt-BR' })).body).toMatchObject({
      status: 412,
      title: 'Condição prévia não atendida',
      detail: `Não existe uma fábrica "${plant.id}" para substituir.`,
    });
    expect((await plant.request('GET', '')).status).toBe(404);
  });

  it('see an import as a change, but not events or a roll', async () => {
    const plant = await TestPlant.create(server.url, withBoot({}));
    const tag = await tagOf(plant);
    // Left to itself, fetch adds "no-cache" to a conditional request.
    const headers = {
      authorization: `Bearer ${ADMIN_TOKEN}`,
      'if-none-match': `W/${tag}`,
      'cache-control': 'max-age=0',
    };
    const read = async () => (await fetch(`${server.url}/api/v1/plants/${plant.id}`, { headers })).status;
    await plant.send(boots());
    await plant.roll();
    expect(await read()).toBe(304);
    await plant.ok('POST', '/imports/products', 'product,cut\nclog,2\n');
    expect(await read()).toBe(200);
    expect((await put(plant, 'a', { 'if-match': tag })).status).toBe(412);
  });

  it('are not needed by imports, which lose neither each other nor an edit that was let through', async () => {
    const plant = await TestPlant.create(server.url, withBoot({}));
    const ids = ['clog', 'mule', 'pump'];
    const headers = { 'if-match': await tagOf(plant) };
    const imports = ids.map((id) => plant.ok('POST', '/imports/products', `product,cut\n${id},2\n`));
    const [{ status }] = await Promise.all([put(plant, 'edited', headers), ...imports]);
    const { name, products } = await plant.get('');
    expect(products.map(({ id }) => id).sort()).toEqual(['boot', ...ids]);
    expect(status).toBe(name === 'edited' ? 200 : 412);
  });
});
