import { plantSchema } from '#contracts';
import { Random } from '#simulation';
import { Backflush, billsReplaced, PlantFacts, eventKey, withLatestEntries } from '../index.js';
import { event, stagesOf } from '../scene.fixture.js';
import { anyStockEvent, PARTS } from './any-stock.fixture.js';
import { at, BOOTS, of, StockScene } from './stock.fixture.js';

const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const [BOOT] = BOOTS.products;

/** 10 boots are released, with 100 of leather and of soles on hand. */
async function stocked(plant: object = {}, clock?: () => number) {
  const scene = new StockScene(plant, clock);
  await scene.count('leather', 100, clock && at(0));
  await scene.count('sole', 100, clock && at(0));
  await scene.boots('A', 2);
  await scene.roll();
  return scene;
}

const onHand = (scene: StockScene) => [scene.onHand('leather'), scene.onHand('sole')];

describe('the floor uses', () => {
  test("good and scrapped units at the bill's stage, and a reversal gives them back", async () => {
    const scene = await stocked();
    const report = event('work.completed', { order: 'A', stage: 'cut', good: 6, scrap: 1 });
    await scene.send([report]);
    expect(onHand(scene)).toEqual([86, 100]);
    expect(scene.part('leather').reserved).toBe(6);
    await scene.send([event('work.reversed', { source: report.source, id: report.id })]);
    expect(onHand(scene)).toEqual([100, 100]);
  });

  test('units that a later stage proves, once', async () => {
    const scene = await stocked();
    await scene.report('A', 'sew', 8);
    expect(onHand(scene)).toEqual([84, 92]);
    await scene.report('A', 'cut', 10);
    expect(onHand(scene)).toEqual([80, 92]);
  });

  test('nothing more for a second operation, or a second centre side by side', async () => {
    const operations = { sew: ['seam', 'hem'].map((id) => ({ id, minutes: 1 })) };
    const centres = ['vamp', 'tongue'].map((id) => ({ id, capacity: 480 }));
    const scene = await stocked({
      stages: [{ id: 'cut', centres }, BOOTS.stages[1]],
      products: [{ ...BOOT, minutes: { vamp: 1, tongue: 1 }, operations }],
    });
    for (const { id } of centres) await scene.report('A', id, 10);
    for (const { id } of operations.sew) await scene.report('A', 'sew', 10, { operation: id });
    expect(onHand(scene)).toEqual([80, 90]);
  });

  test('the parts of an order that is cancelled, or placed after its report', async () => {
    const scene = await stocked();
    await scene.report('A', 'cut', 5);
    await scene.tell('cancelled', 'A');
    await scene.report('B', 'cut', 1);
    await scene.boots('B', 9);
    expect(scene.part('leather')).toMatchObject({ onHand: 88, reserved: 0 });
  });

  test('the bill of the product that the order had then', async () => {
    const shoe = { ...BOOT, id: 'shoe', components: { cut: [of('leather')] } };
    const scene = await stocked({ products: [BOOT, shoe] });
    await scene.report('A', 'cut', 4);
    await scene.tell('changed', 'A', { revision: 1, product: 'shoe' });
    await scene.report('A', 'cut', 6);
    expect(scene.onHand('leather')).toBe(86);
  });

  test('the bill as it was before an edit', async () => {
    const scene = await stocked({}, Date.now);
    for (const second of [10, 30])
      await scene.send([event('work.completed', { order: 'A', stage: 'cut', good: 5 }, at(second))]);
    const { plant, stock } = scene.state;
    const edited = plantSchema.parse({
      ...BOOTS,
      products: [{ ...BOOT, components: { cut: [of('leather', 3)] } }],
    });
    const backflush = new Backflush(
      { plant: edited, formerBills: billsReplaced(plant, edited, 20_000) },
      stock,
    );
    expect(backflush.usedBy(scene.orders.get('A')!).get('leather')).toBe(25);
  });

  test('what a made part is made of until that is tracked, and then the part itself', async () => {
    const scene = new StockScene({ parts: [{ id: 'sole', components: [of('rubber', 3)] }] });
    await scene.count('rubber', 100);
    await scene.boots('A', 2);
    await scene.report('A', 'sew', 4);
    await scene.count('sole', 10);
    await scene.report('A', 'sew', 6);
    expect([scene.onHand('rubber'), scene.onHand('sole')]).toEqual([88, 4]);
  });
});

test('a report of an earlier period is of the time before a count, however late it is sent', async () => {
  const scene = await stocked();
  await scene.roll();
  await scene.count('leather', 80);
  await scene.report('A', 'cut', 10, { period: 1 });
  expect(scene.onHand('leather')).toBe(80);
});

describe('a receipt', () => {
  test('is the whole purchase, so what has come still counts when it is replaced', async () => {
    const scene = new StockScene();
    await scene.receive('leather', 30, 'PO');
    await scene.expect('PO', 'leather', 100, 3);
    expect(scene.receipts('leather')).toEqual(['PO 70']);
    await scene.expect('PO', 'leather', 90, 5);
    expect(scene.part('leather')).toMatchObject({
      onHand: 30,
      receipts: [{ quantity: 60, ordered: 90, due: 5 }],
    });
    await scene.expect('PO', 'leather', 0, 5);
    expect(scene.receipts('leather')).toEqual([]);
  });

  test('that is given to another part leaves the first', async () => {
    const scene = new StockScene();
    await scene.expect('PO', 'leather', 100, 3);
    await scene.expect('PO', 'sole', 10, 3);
    expect([scene.receipts('leather'), scene.receipts('sole')]).toEqual([[], ['PO 10']]);
  });

  test('that is not named is the first that was due, and none that was expected only later', async () => {
    const scene = new StockScene();
    await scene.expect('late', 'leather', 50, 9);
    await scene.expect('soon', 'leather', 20, 2);
    await scene.receive('leather', 30);
    expect(scene.receipts('leather')).toEqual(['late 40']);
    await scene.receive('leather', 60);
    await scene.expect('new', 'leather', 10, 4);
    expect([scene.onHand('leather'), scene.receipts('leather')]).toEqual([90, ['new 10']]);
  });
});

test('an unknown part, and a date in a plant without dates, are refused', () => {
  const scene = new StockScene();
  expect(scene.refusal('stock.counted', { part: 'lether', quantity: 1 })).toBe(
    'data.part names "lether", which is not a part or product of this plant and is in no bill of materials',
  );
  const expected = { receipt: 'PO', part: 'sole', quantity: 1, due: '2027-03-01' };
  expect(scene.refusal('stock.expected', expected)).toMatch(/^data.due is the date "2027-03-01", but/);
  expect(scene.state.stock).toEqual([]);
});

test.each(seeds(20))(
  'seed %i: in any sequence of arrival, what is on hand is what a storekeeper would find',
  async (seed) => {
    const random = new Random(seed, 40);
    const STAGES = ['cut', 'sew', 'pack'];
    const takes: Record<string, [string, number]> = {
      cut: ['leather', 2],
      sew: ['sole', 1],
      pack: ['leather', 0.25],
    };
    const components = Object.fromEntries(STAGES.map((stage) => [stage, [of(...takes[stage])]]));
    const plant = {
      stages: stagesOf(...STAGES),
      products: [{ id: 'boot', minutes: { cut: 1, sew: 1, pack: 1 }, components }],
    };

    // Each unit knows the stage that it waits at, and how many stages have given it their parts.
    const floor = new Map([['A', Array.from({ length: 40 }, () => ({ place: 0, supplied: 0 }))]]);
    const shelf = new Map<string, number>();
    const events = [event('order.placed', { order: 'A', product: 'boot', quantity: 40, due: 3 }, at(0))];
    const send = (type: string, data: object) => events.push(event(type, data, at(events.length)));
    for (let step = 0; step < 40; step++) {
      const order = random.pick([...floor.keys()]);
      const units = floor.get(order)!;
      const { place } = random.pick(units);
      const here = units.filter((unit) => unit.place === place).sort((a, b) => b.supplied - a.supplied);
      const some = here.slice(0, random.whole(1, here.length));
      const [part, quantity, draw] = [random.pick(['leather', 'sole']), random.whole(1, 90), random.unit()];
      if (draw < 0.12) {
        send('stock.counted', { part, quantity });
        shelf.set(part, quantity);
      } else if (draw < 0.22) {
        send('stock.received', { part, quantity });
        shelf.set(part, (shelf.get(part) ?? 0) + quantity);
      } else if (draw < 0.8 && place < 3) {
        const fresh = some.filter(({ supplied }) => supplied <= place).length;
        const scrap = random.chance(0.3) ? random.whole(0, fresh) : 0;
        send('work.completed', { order, stage: STAGES[place], good: some.length - scrap, scrap });
        const [taken, each] = takes[STAGES[place]];
        if (shelf.has(taken)) shelf.set(taken, shelf.get(taken)! - fresh * each);
        for (const [index, unit] of some.toReversed().entries())
          Object.assign(
            unit,
            index < scrap
              ? { place: 0, supplied: 0 }
              : { place: place + 1, supplied: Math.max(unit.supplied, place + 1) },
          );
      } else if (draw < 0.92 && place > 0 && place < 3 && here.every(({ supplied }) => supplied === place)) {
        const to = random.whole(0, place - 1);
        send('work.returned', { order, stage: STAGES[place], to: STAGES[to], quantity: some.length });
        for (const unit of some) unit.place = to;
      } else if (draw >= 0.92 && units.length > 1) {
        const into = `A${floor.size}`;
        units.sort((a, b) => a.place - b.place || a.supplied - b.supplied);
        floor.set(into, units.splice(0, random.whole(1, units.length - 1)));
        send('order.split', { order, into, quantity: floor.get(into)!.length });
      }
    }

    const shuffled = events
      .map((each) => ({ each, place: random.unit() }))
      .sort((a, b) => a.place - b.place)
      .map(({ each }) => each);
    for (const sequence of [events, shuffled]) {
      const scene = new StockScene(plant, Date.now);
      for (const each of [...sequence, ...events]) scene.offer([each]);
      expect(new Map([...shelf.keys()].map((part) => [part, scene.onHand(part)]))).toEqual(shelf);
    }
  },
);

test.each(seeds(10))(
  "seed %i: a what-if's shortcut gives the stock that the events themselves do",
  async (seed) => {
    const random = new Random(seed, 41);
    const scene = new StockScene({ parts: PARTS });
    await scene.boots('A', 2, { quantity: 100 });
    for (let step = 0; step < 20; step++) {
      await scene.report('A', 'cut', 1);
      const [type, data] = anyStockEvent(random, 1);
      // The shortcut does not know of receipts that are over, so each is used for one step.
      const news = event(
        type,
        'due' in data ? { ...data, receipt: `PO-${step}` } : { ...data, receipt: undefined },
      );
      const { state } = scene;
      const facts = new PlantFacts(state);
      facts.apply(news, { key: eventKey(news), at: 1_000 });
      const quick = withLatestEntries(state.timeline, state.stock, facts.takeEffects().stock);
      await scene.send([news]);
      const figures = (stock: typeof quick) =>
        stock.map(({ since, count, ...rest }) => ({ ...rest, counted: count?.quantity }));
      expect(figures(quick)).toEqual(figures(scene.state.stock));
    }
  },
);
