import fc from 'fast-check';
import { assembleRelease, itemsOf, parseEvent, Refusal, routes } from '#contracts';
import { BrowserShelf } from '../browser/storage.js';
import { Station } from './station.js';

const ORDERS = ['A', 'B', '__proto__'];
const QUANTITY = 20;

/** Like the browser's, it has its keys as its own properties. */
function storage() {
  const entries = Object.create({
    getItem: (key) => (Object.hasOwn(entries, key) ? entries[key] : null),
    setItem: (key, value) => void (entries[key] = value),
    removeItem: (key) => void delete entries[key],
  });
  return entries;
}

/** Counts each event once. `network` says how far the next exchange gets. */
class Gateway {
  network = 'up';
  events = new Map();
  /** If set, new events are parked with this reason. */
  parking;
  parked = new Set();
  period = 1;

  remaining(order) {
    const all = [...this.events.values()];
    const undone = new Set(all.map(({ data }) => data.id));
    const counted = all.filter(
      ({ id, data }) => data.order === order && !undone.has(id) && !this.parked.has(id),
    );
    return QUANTITY - counted.reduce((sum, { data }) => sum + data.good + (data.scrap ?? 0), 0);
  }

  reports() {
    const all = [...this.events.values()];
    const reports = all
      .filter(({ data }) => data.good !== undefined)
      .map(({ source, id, time, data }) => ({
        kind: 'work',
        ...{ source, id, time, scrap: 0, ...data },
        undone: all.some((each) => each.data.id === id),
      }));
    return { period: this.period, reports: this.period === 1 ? reports : [], more: false, items: [] };
  }

  async call(route, { body }) {
    if (this.network === 'down') throw new TypeError('Failed to fetch');
    if (this.network === 'forbidden') throw new Refusal(403, 'Not this stage.');
    if (route === routes.postEvents) {
      const parked = [];
      for (const [index, event] of body.entries()) {
        expect(parseEvent(event).ok).toBe(true);
        if (this.parking && !this.events.has(event.id)) {
          this.parked.add(event.id);
          parked.push({ id: event.id, index, reason: this.parking });
        }
        this.events.set(event.id, event);
      }
      if (this.network === 'answer lost') throw new Refusal(502, 'Bad gateway');
      return { rejected: [], ...(parked.length > 0 && { parked }) };
    }
    if (this.network !== 'up') throw new TypeError('Failed to fetch');
    if (route === routes.listFloorReports) return this.reports();
    const items = ORDERS.map((order, sequence) => {
      const quantity = this.remaining(order);
      return {
        order,
        lot: 1,
        quantity,
        available: quantity,
        minutes: quantity,
        list: 'normal',
        overdue: 0,
        sequence,
      };
    });
    return assembleRelease(
      { period: this.period, revision: this.events.size },
      items.filter(({ quantity }) => quantity > 0),
    );
  }
}

const shown = (station, order) => itemsOf(station.view.known.release).find((item) => item.order === order);

async function pairedStation(
  gateway,
  open = (
    (kept) => () =>
      kept
  )(storage()),
) {
  const start = () => new Station(gateway, new BrowserShelf(open), 'plant', 'cut');
  const station = start();
  await station.sync();
  return { station, start };
}

test('whatever the network and reloads do, the screen is right throughout and each report counts once', async () => {
  const step = fc.oneof(
    fc.record({
      order: fc.constantFrom(...ORDERS),
      units: fc.integer({ min: 1, max: QUANTITY }),
      isScrap: fc.boolean(),
    }),
    fc.record({ network: fc.constantFrom('up', 'down', 'answer lost', 'release lost') }),
    fc.record({ undoAny: fc.nat() }),
    fc.constantFrom('undo', 'reload', 'sync', 'sync'),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
    const gateway = new Gateway();
    const paired = await pairedStation(gateway);
    let { station } = paired;
    const truth = new Map(ORDERS.map((order) => [order, QUANTITY]));
    let standing = [];
    let last;
    const undo = (report) => {
      if (!report) return;
      station.undo(report);
      truth.set(report.item.order, truth.get(report.item.order) + report.good + report.scrap);
      standing = standing.filter((id) => id !== report.id);
    };
    const finished = () => station.view.finished.reports.filter(({ isUndone }) => !isUndone);
    try {
      for (const each of steps) {
        if (each === 'sync') await station.sync();
        else if (each === 'reload') {
          await station.sync();
          station.stop();
          station = paired.start();
        } else if (each === 'undo') undo(station.view.undoable);
        else if ('undoAny' in Object(each)) undo(finished()[each.undoAny % standing.length]);
        else if (each.network) {
          await station.sync();
          gateway.network = each.network;
        } else if (truth.get(each.order) > 0) {
          const units = Math.min(each.units, truth.get(each.order));
          const [good, scrap] = each.isScrap ? [0, units] : [units, 0];
          station.report({ kind: 'work', item: shown(station, each.order), good, scrap });
          truth.set(each.order, truth.get(each.order) - units);
          last = station.view.undoable.id;
          standing.push(last);
        }
        expect(new Set(finished().map(({ id }) => id))).toEqual(new Set(standing));
        expect(station.view.undoable?.id).toBe(standing.includes(last) ? last : undefined);
        expect(ORDERS.map((order) => shown(station, order)?.quantity ?? 0)).toEqual([...truth.values()]);
      }
      await station.sync();
      gateway.network = 'up';
      await station.sync();
      expect(ORDERS.map((order) => gateway.remaining(order))).toEqual([...truth.values()]);
      expect(station.view).toMatchObject({
        isStale: false,
        queued: [],
        rejected: [],
        known: { changes: [] },
      });
    } finally {
      station.stop();
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test('a report is not offered or undone once its period has closed, or another terminal has undone it', async () => {
  const gateway = new Gateway();
  const [{ station }, { station: other }] = [await pairedStation(gateway), await pairedStation(gateway)];
  async function reported() {
    station.report({ kind: 'work', item: shown(station, 'A'), good: 5, scrap: 0 });
    await station.sync();
    return station.view.undoable;
  }
  async function expectGone(report) {
    await station.sync();
    expect(station.view.undoable).toBeUndefined();
    station.undo(report);
    expect(station.view.queued).toEqual([]);
  }

  const first = await reported();
  await other.sync();
  other.undo(other.view.finished.reports[0]);
  await other.sync();
  await expectGone(first);

  const second = await reported();
  gateway.period = 2;
  await expectGone(second);
  expect(gateway.remaining('A')).toBe(15);
});

test('a request that is refused whole leaves each report on show with the reason', async () => {
  const gateway = new Gateway();
  const { station } = await pairedStation(gateway);
  gateway.network = 'forbidden';
  station.report({ kind: 'work', item: shown(station, 'A'), good: 5, scrap: 0 });
  await station.sync();
  station.stop();
  expect(station.view).toMatchObject({
    queued: [],
    rejected: [{ good: 5, rejection: 'Not this stage.' }],
    undoable: undefined,
  });
  expect(shown(station, 'A').quantity).toBe(QUANTITY);
});

describe.each([
  { kind: 'work', good: QUANTITY, scrap: 0 },
  { kind: 'rework', to: 'cut', quantity: 30 },
])('parked $kind', (deed) => {
  async function parkedAt(network) {
    const gateway = new Gateway();
    const { station, start } = await pairedStation(gateway);
    Object.assign(gateway, { network, parking: 'Too many.' });
    station.report({ ...deed, item: shown(station, 'A') });
    await station.sync();
    station.stop();
    Object.assign(gateway, { network: 'up', parking: undefined });
    const reloaded = start();
    await reloaded.sync();
    return { gateway, station: reloaded };
  }

  test.each(['up', 'release lost'])(
    'stays on show through a reload until it is seen (network %s)',
    async (network) => {
      const { station } = await parkedAt(network);
      expect(station.view).toMatchObject({
        queued: [],
        parked: [{ ...deed, parked: 'Too many.' }],
        known: { changes: [] },
      });
      station.acknowledgeParked(station.view.parked[0]);
      expect(station.view.parked).toEqual([]);
    },
  );

  test('is undone without moving the lists', async () => {
    const { gateway, station } = await parkedAt('up');
    gateway.network = 'down';
    station.undo(station.view.undoable);
    await station.sync();
    expect(shown(station, 'A').quantity).toBe(QUANTITY);
    gateway.network = 'up';
    await station.sync();
    expect(station.view).toMatchObject({ queued: [], parked: [], known: { changes: [] } });
  });
});

test('with storage switched off, reports still queue, and the screen can warn', async () => {
  const gateway = new Gateway();
  const { station } = await pairedStation(gateway, () => {
    throw new Error('Access is denied');
  });
  gateway.network = 'down';
  station.report({ kind: 'work', item: shown(station, 'A'), good: 5, scrap: 0 });
  await station.sync();
  expect(station.view).toMatchObject({ isDurable: false, queued: [{ good: 5 }] });
  gateway.network = 'up';
  await station.sync();
  expect(gateway.remaining('A')).toBe(15);
});

test("a centre's station sends only that centre's reports, and leaves the others for the stage's", async () => {
  const [gateway, kept] = [new Gateway(), storage()];
  const start = (centre) => new Station(gateway, new BrowserShelf(() => kept), 'plant', 'cut', centre);
  const [stage, left] = [start(), start('left')];
  const sent = () => [...gateway.events.values()].map(({ data }) => data.centre);
  await stage.sync();
  gateway.network = 'down';
  for (const centre of ['right', 'left'])
    stage.report({ kind: 'work', item: { ...shown(stage, 'A'), centre }, good: 1, scrap: 0 });
  await stage.sync();
  stage.stop();

  gateway.network = 'up';
  await left.sync();
  expect(sent()).toEqual(['left']);
  await start().sync();
  expect(sent()).toEqual(['left', 'right']);
});

test('the notice of a parked report goes when someone else undoes it', async () => {
  const gateway = new Gateway();
  const { station } = await pairedStation(gateway);
  gateway.parking = 'Too many.';
  station.report({ kind: 'work', item: shown(station, 'A'), good: 30, scrap: 0 });
  await station.sync();
  const [{ id }] = station.view.parked;
  gateway.events.set('undo', { id: 'undo', data: { id } });
  await station.sync();
  expect(station.view.parked).toEqual([]);
});

test('new minutes are shown only together with the reports that explain them', async () => {
  const gateway = new Gateway();
  const { station } = await pairedStation(gateway);
  const { release } = station.view.known;
  const change = {
    ...release,
    revision: release.revision + 1,
    capacityMinutes: 50,
    whole: false,
    changed: [],
    removed: [],
  };
  gateway.network = 'down';
  station.hear({ type: 'release', data: { ...change, stage: 'cut' } });
  await station.sync();
  station.stop();
  expect(station.view.known.release.capacityMinutes).toBe(release.capacityMinutes);
});
