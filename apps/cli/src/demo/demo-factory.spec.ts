import { type Item, itemsOf } from '#contracts';
import { OfflinePlant, UntidyFactory } from '#simulation';
import { demoFactory } from './demo-factory.js';

const PERIODS = 45;

describe("the demo's floor", () => {
  const seed = 1;
  const incidents: string[] = [];
  const items: Item[] = [];
  const ofFinishedOrders: Item[] = [];
  const expressLengths: number[] = [];

  beforeAll(async () => {
    const design = demoFactory();
    const plant = new OfflinePlant(design.plant, { iterations: 200, seed });
    const factory = new UntidyFactory(plant, design, seed);
    await factory.goLive();
    while ((await plant.roll()) <= PERIODS) {
      const releases = await factory.releases();
      const listed = releases.flatMap(itemsOf);
      items.push(...listed);
      ofFinishedOrders.push(...listed.filter(({ order }) => factory.orders.get(order)?.finishedIn));
      expressLengths.push(...releases.map(({ express }) => express.length));
      await factory.takeOrders(releases[0].period);
      incidents.push(...(await factory.work()).incidents);
    }
  });

  it('closes short, reworks, holds and expedites, and says so', () => {
    expect(incidents.map((line) => /^(closed short|\w+)/.exec(line)?.[0])).toEqual(
      expect.arrayContaining(['closed short', 'rework', 'held', 'resumed', 'expedited', 'scrap']),
    );
    expect(items.some(({ rework }) => rework)).toBe(true);
    expect(items.some(({ expedited }) => expedited)).toBe(true);
  });

  it('keeps its express lists short, with nothing left of a finished order', () => {
    expect(ofFinishedOrders).toEqual([]);
    expect(Math.max(...expressLengths)).toBeLessThanOrEqual(15);
    expect(items.filter(({ list }) => list === 'express').length / expressLengths.length).toBeLessThan(2);
  });

  it('lists every item with its name, unit and details', () => {
    expect(
      items.filter(({ productName, unit, details }) => !(productName && unit && details?.colour)),
    ).toEqual([]);
  });
});
