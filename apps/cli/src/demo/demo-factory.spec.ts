import { type Item, itemsOf } from '#contracts';
import { sumOf } from '#production';
import { OfflinePlant, UntidyFactory } from '#simulation';
import { demoFactory } from './demo-factory.js';
import { describeLists } from './describe-lists.js';

const PERIODS = 20;

describe("the demo's floor", () => {
  const seed = 1;
  const incidents: string[] = [];
  const notes: string[] = [];
  const people: string[] = [];
  const items: Item[] = [];
  const ofFinishedOrders: Item[] = [];
  const expressLengths: number[] = [];

  beforeAll(async () => {
    const design = demoFactory();
    const plant = new OfflinePlant(design.plant, { iterations: 20, seed });
    const factory = new UntidyFactory(plant, design, seed);
    await factory.goLive();
    while ((await plant.roll()) <= PERIODS) {
      const releases = await factory.releases();
      const listed = releases.flatMap(itemsOf);
      items.push(...listed);
      notes.push(...describeLists(releases, (order) => factory.inLots.has(order)));
      people.push(...releases.flatMap((release) => release.people ?? []));
      ofFinishedOrders.push(...listed.filter(({ order }) => factory.orders.get(order)?.finishedIn));
      expressLengths.push(...releases.map(({ express }) => express.length));
      await factory.takeOrders(releases[0].period);
      const look = async () => void items.push(...(await factory.releases()).flatMap(itemsOf));
      incidents.push(...(await factory.work(look)).incidents);
    }
  });

  it('closes short, reworks, holds and expedites, and says so', () => {
    expect(incidents.map((line) => /^(closed short|\w+)/.exec(line)?.[0])).toEqual(
      expect.arrayContaining(['closed short', 'rework', 'held', 'resumed', 'expedited', 'scrap']),
    );
    expect(items.some(({ rework }) => rework)).toBe(true);
    expect(items.some(({ expedited }) => expedited)).toBe(true);
  });

  it('has two lines, named people, shared set-ups, split orders and late deliveries', () => {
    expect(new Set(items.flatMap(({ centre }) => centre ?? []))).toEqual(new Set(['line-1', 'line-2']));
    expect(people).toEqual(expect.arrayContaining(['cutter-1', 'laster-1']));
    expect([...notes, ...incidents]).toEqual(
      expect.arrayContaining(
        [
          /^family set-ups save [\d,]+ min at cutting/,
          /^split order SO-\d+ starts lot 1 of 120 pairs/,
          /^late delivery: PO-\d+, .* of (leather|canvas|rubber), by \d periods?$/,
        ].map((pattern) => expect.stringMatching(pattern)),
      ),
    );
  });

  it('keeps its express lists short, with nothing left of a finished order', () => {
    expect(ofFinishedOrders).toEqual([]);
    // A late delivery of leather holds up about two days of cutting.
    expect(Math.max(...expressLengths)).toBeLessThanOrEqual(30);
    expect(sumOf(expressLengths, (length) => length) / expressLengths.length).toBeLessThan(3);
  });

  it('lists every item with its name, unit and details', () => {
    expect(
      items.filter(({ productName, unit, details }) => !(productName && unit && details?.colour)),
    ).toEqual([]);
  });
});
