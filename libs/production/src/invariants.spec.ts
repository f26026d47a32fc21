import { itemsOf, type PbcEvent, plantSchema, type Release } from '#contracts';
import { type Demand, Factory, type PlantPort, Random } from '#simulation';
import { event, Scene } from './scene.fixture.js';

const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1);
const PERIODS = 40;
const HABITS = {
  pace: [0.6, 1.25] as [number, number],
  scrapChance: 0.12,
  scrapShare: 0.4,
  breakdownChance: 0.08,
};

/** A small plant of any shape, with about as much demand as it can meet. */
function design(seed: number) {
  const random = new Random(seed, 10);
  const stages = Array.from({ length: random.whole(2, 4) }, (_, index) => ({
    id: `s${index}`,
    capacity: random.pick([200, 240, [200, 120, 0, 200]]),
    span: random.chance(0.3) ? 2 : 1,
    rule: random.pick(['family', 'slack', 'hardest']),
  }));
  const byStage = (amount: () => number) => Object.fromEntries(stages.map(({ id }) => [id, amount()]));
  const plant = plantSchema.parse({
    stages,
    method: ['auto', 'auto', 'edd', 'h1f'][seed % 4],
    products: [
      { id: 'cured', minutes: byStage(() => 2.5), setupMinutes: { s0: 10 }, leadMinutes: { s1: 700 } },
    ],
    polyvalent: seed % 2 === 0 ? { workers: 2, minutesPerWorker: 30 } : undefined,
    hoursBank: seed % 3 === 0 ? { maxPerPeriod: 25, settleEvery: 6 } : undefined,
  });
  const demand: Demand = (period, customers) =>
    Array.from({ length: customers.whole(1, 5) }, (_, index) => ({
      order: `${period}-${index}`,
      quantity: customers.whole(1, 20),
      due: period + customers.whole(2, 10),
      ...(customers.chance(0.25)
        ? { product: 'cured' }
        : {
            minutes: {
              ...byStage(() => (customers.chance(0.2) ? 0 : customers.between(5, 90))),
              [customers.pick(stages).id]: customers.chance(0.05) ? 300 : 40,
            },
          }),
    }));
  return { plant, demand, habits: HABITS };
}

/** Counts units from the events alone, with none of the product's rules. */
class Ledger implements PlantPort {
  readonly events: PbcEvent[] = [];
  readonly ordered = new Map<string, number>();
  readonly cancelled = new Set<string>();
  private readonly counts = new Map<string, { good: number; scrap: number }>();

  constructor(private readonly scene: Scene) {}

  at(order: string, lot: number, stage: string) {
    const key = `${order} ${lot} ${stage}`;
    if (!this.counts.has(key)) this.counts.set(key, { good: 0, scrap: 0 });
    return this.counts.get(key)!;
  }

  send(events: readonly PbcEvent[]) {
    this.events.push(...events);
    for (const { type, data } of events) {
      if (type === 'pbc.order.placed' || type === 'pbc.order.changed')
        this.ordered.set(data.order, data.quantity!);
      if (type === 'pbc.order.cancelled') this.cancelled.add(data.order);
      if (type !== 'pbc.work.completed') continue;
      this.at(data.order, data.lot!, data.stage).good += data.good;
      this.at(data.order, data.lot!, data.stage).scrap += data.scrap ?? 0;
    }
    return this.scene.send(events);
  }

  roll = () => this.scene.roll();
  release = (stage: string) => this.scene.release(stage);
}

function expectUnitsAndListsToAgree(scene: Scene, ledger: Ledger, releases: Release[]) {
  const expectedLines: string[] = [];
  const period = releases[0].period;
  for (const [id, ordered] of ledger.ordered) {
    const order = scene.detail(id);
    if (ledger.cancelled.has(id)) continue;
    let [covered, finished] = [0, 0];
    for (const lot of order.lots) {
      let [expected, arrived] = [lot.quantity, lot.quantity];
      for (const { stage, from, to } of lot.state === 'released' ? lot.stages : []) {
        const { good, scrap } = ledger.at(id, lot.lot, stage);
        const [remaining, available] = [expected - good - scrap, arrived - good - scrap];
        if (remaining > 0 && from! <= period)
          expectedLines.push(`${stage} ${id}/${lot.lot} ${remaining} ${available} ${to! < period}`);
        [expected, arrived] = [expected - scrap, good];
      }
      covered += expected;
      if (lot.state === 'released') finished += arrived;
    }
    // Every ordered unit is finished, on its way, or in the draft: once.
    expect([id, covered, order.good, order.status === 'done']).toEqual([
      id,
      ordered,
      finished,
      finished === ordered,
    ]);
  }
  const lines = releases.flatMap((release) =>
    itemsOf(release).map(
      (item) =>
        `${release.stage} ${item.order}/${item.lot} ${item.quantity} ${item.available} ${item.list === 'express'}`,
    ),
  );
  expect(lines.sort()).toEqual(expectedLines.sort());
}

function expectNewWorkToFit(scene: Scene) {
  const { planning, opening } = scene.lastRoll!;
  const { plant, timeline, orders } = opening.planning.state;
  const added = new Map<string, number>();
  for (const lot of orders.flatMap(({ lots }) => lots).filter(({ start }) => start === timeline.open)) {
    for (const { stage, offset, span, unitMinutes, setupMinutes } of lot.route) {
      for (let step = 0; step < span; step++) {
        const key = `${lot.start + offset + step}/${stage}`;
        added.set(key, (added.get(key) ?? 0) + (setupMinutes + unitMinutes * lot.quantity) / span);
      }
    }
  }
  for (const [key, minutes] of [...added].filter(([, minutes]) => minutes > 0)) {
    const cell = opening.schedule.cells.find(({ period, stage }) => `${period}/${stage}` === key)!;
    const earlier = planning.projection.cells.get(key)?.minutes ?? 0;
    expect(cell.capacityMinutes).toBeGreaterThan(0);
    expect(earlier + minutes).toBeLessThanOrEqual(
      cell.capacityMinutes + cell.workerMinutes + (plant.hoursBank?.maxPerPeriod ?? 0) + 1e-5,
    );
  }
  const workers = opening.planning.state.cells.reduce((sum, cell) => sum + cell.workers, 0);
  expect(workers).toBeLessThanOrEqual(plant.polyvalent?.workers ?? 0);
}

describe.each(SEEDS)(`seed %i, over ${PERIODS} periods`, (seed) => {
  test('no unit is lost or counted twice, each open item is on one list, new work fits, and released work stays put', async () => {
    const scene = new Scene(design(seed).plant);
    const ledger = new Ledger(scene);
    const factory = new Factory(ledger, design(seed), seed);
    const office = new Random(seed, 11);
    const frozen = new Map<string, string>();

    await factory.takeOrders(0);
    for (let period = 1; period <= PERIODS; period++) {
      await scene.roll();
      expectNewWorkToFit(scene);
      expectUnitsAndListsToAgree(scene, ledger, await factory.releases());

      await factory.takeOrders(period);
      const order = office.pick([...ledger.ordered.keys()].slice(-20));
      if (office.chance(0.15) && scene.detail(order).status !== 'done')
        await ledger.send([event('order.cancelled', { order })]);
      else
        await ledger.send([
          event('order.changed', {
            order,
            revision: period,
            quantity: ledger.ordered.get(order)! + office.whole(0, 5),
            due: period,
          }),
        ]);
      await factory.work();
      await scene.replan();
      if (period % 4 === 0) expectUnitsAndListsToAgree(scene, ledger, await factory.releases());

      for (const { id, lots } of scene.orders.values()) {
        lots.forEach(({ start, route }, index) => {
          const stays = JSON.stringify([start, route]);
          if (!frozen.has(`${id}/${index}`)) expect(start).toBe(period);
          expect(stays).toBe(frozen.get(`${id}/${index}`) ?? stays);
          frozen.set(`${id}/${index}`, stays);
        });
      }
    }
    const details = [...ledger.ordered.keys()].map((id) => scene.detail(id));
    expect(details.filter(({ status }) => status === 'done').length).toBeGreaterThan(PERIODS / 2);
    expect(details.filter(({ lots }) => lots.length > 1).length).toBeGreaterThan(5);
  });

  test('shuffled and duplicated events give the same progress, careless ones included', async () => {
    const { plant, demand } = design(seed);
    const [inSequence, shuffled] = [new Scene(plant), new Scene(plant)];
    const random = new Random(seed, 12);
    const ids: string[] = [];
    const reports: PbcEvent[] = [];

    for (let period = 1; period <= PERIODS / 2; period++) {
      const events = demand(period, random).map((data) => event('order.placed', data));
      ids.push(...events.map(({ data }) => (data as { order: string }).order));
      for (let count = 0; count < 25; count++) {
        const order = random.pick(ids.slice(-12));
        const [stage, good, scrap] = [
          random.pick(plant.stages).id,
          random.whole(0, 5),
          random.chance(0.2) ? random.whole(1, 3) : 0,
        ];
        const report = event('work.completed', {
          order,
          stage,
          good,
          scrap,
          lot: random.chance(0.2) ? random.whole(1, 3) : undefined,
        });
        reports.push(report);
        events.push(report);
        if (random.chance(0.15))
          events.push(event('work.reversed', { source: 'test', id: random.pick(reports.slice(-40)).id }));
        if (random.chance(0.1))
          events.push(
            event('order.changed', { order, revision: random.whole(1, 4), quantity: random.whole(1, 30) }),
          );
        if (random.chance(0.01)) events.push(event('order.cancelled', { order, revision: 1 }));
      }
      await inSequence.send(events);
      const twice = [...events, ...events.filter(() => random.chance(0.4))];
      await shuffled.send(
        twice
          .map((each) => ({ each, key: random.unit() }))
          .sort((a, b) => a.key - b.key)
          .map(({ each }) => each),
      );

      await inSequence.roll();
      await shuffled.roll();
      expect(ids.map((id) => shuffled.detail(id))).toEqual(ids.map((id) => inSequence.detail(id)));
      for (const { id } of plant.stages)
        expect(await shuffled.release(id)).toEqual(await inSequence.release(id));
    }
  });
});
