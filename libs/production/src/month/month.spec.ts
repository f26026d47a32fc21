import { Random } from '#simulation';
import { AnyEvents, anyPlant } from '../any-events.fixture.js';
import { dayOfDate, isPlaced, lotsOf, progressOf, sumOf, tidy } from '../index.js';
import { event, made, Scene, stagesOf } from '../scene.fixture.js';
import {
  datedPeriodOf,
  dayWithin,
  isMonth,
  leadTimeOf,
  midnightsWithin,
  overtimeOf,
  stretchOfMonth,
  WorkTally,
} from './index.js';

const SEEDS = [1, 2, 3, 4, 5, 6];
const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
const total = (rows, field: string) => tidy(sumOf(rows, (row) => row[field]));

/** With period n on day n. `sent` gives the reports their operators and reasons. */
function workIn(scene: Scene, periods: number[], sent = [], isDropped = (_order: string) => false) {
  const dated = periods.map((period) => ({
    period,
    firstDay: period,
    lastDay: period,
    workingDays: [period],
  }));
  const tally = new WorkTally(scene.state, dated);
  const notes = new Map(sent.map(({ id, data: { operator, reason } }) => [id, { operator, reason }]));
  for (const order of scene.orders.values()) {
    const logged = order.reports.map((report) => ({ ...report, ...notes.get(report.id) }));
    tally.add(isDropped(order.id) ? { order, logged: [] } : { order: { ...order, reports: [] }, logged });
  }
  return tally.totals(periods.flatMap((period) => scene.cellsOf(period)));
}

const perDay = (scene: Scene, last: number) =>
  workIn(scene, range(1, last)).days.map(({ finished }) => total(finished, 'quantity'));

test.each(SEEDS)('totals equal a plain count of the events, seed %i', async (seed) => {
  const random = new Random(seed, 40);
  const minutes = { cut: 2, sew: 3 };
  const products = ['pairs', 'kg'].map((unit) => ({ id: unit, unit, minutes }));
  const scene = new Scene({ stages: stagesOf('cut', 'sew'), products, method: 'edd' });
  const orders = range(0, 9).map((index) => ({ order: `O${index}`, product: products[index % 2].id }));
  for (const { order, product } of orders) await scene.place(order, 4, undefined, { product, quantity: 40 });
  const standing = [];
  for (let period = 1; period <= 6; period++) {
    await scene.roll();
    for (let count = 0; count < 25; count++) {
      const { order, product: unit } = random.pick([...orders, { order: 'never placed', product: '' }]);
      const report = event('work.completed', {
        order,
        stage: random.pick(['cut', 'sew']),
        good: random.whole(0, 6),
        scrap: random.pick([0, 0, 1, 2]),
        reason: random.pick([undefined, 'Torn', 'Stained']),
        operator: random.pick([undefined, 'op-1', 'op-2']),
        period: random.chance(0.2) ? random.whole(1, period) : period,
      });
      await scene.send([report, report]);
      if (random.chance(0.15)) await scene.send([event('work.reversed', { source: 'test', id: report.id })]);
      else if (unit) standing.push({ ...report, unit });
    }
    await scene.tell(random.pick(['closed', 'cancelled']), `O${period}`);
  }

  const counted = standing
    .map(({ data, unit }) => ({ ...data, unit }))
    .filter(({ period }) => period >= 3 && period <= 5);
  const sums = (rows, keyOf, amountOf) => {
    const found = {};
    for (const row of rows)
      if (amountOf(row) > 0) found[keyOf(row)] = tidy((found[keyOf(row)] ?? 0) + amountOf(row));
    return found;
  };
  const { days, scrap, operators } = workIn(scene, [3, 4, 5], standing);
  const finished = days.flatMap(({ date, finished }) =>
    finished.map((each) => ({ ...each, period: dayOfDate(date) })),
  );
  const byDay = ({ period, unit }) => `${period} ${unit}`;
  const byReason = ({ stage, reason, unit }) => `${stage} ${reason ?? ''} ${unit}`;
  const byOperator = ({ stage, operator, unit }) => `${stage} ${operator ?? ''} ${unit}`;
  expect(finished.length).toBeGreaterThan(3);
  expect(sums(finished, byDay, (row) => row.quantity)).toEqual(
    sums(counted, byDay, (row) => (row.stage === 'sew' ? row.good : 0)),
  );
  expect(sums(scrap, byReason, (row) => row.quantity)).toEqual(sums(counted, byReason, (row) => row.scrap));
  expect(sums(operators, byOperator, (row) => row.good)).toEqual(
    sums(counted, byOperator, (row) => row.good),
  );
  expect(sums(operators, byOperator, (row) => row.minutes)).toEqual(
    sums(counted, byOperator, (row) => (row.good + row.scrap) * minutes[row.stage]),
  );
});

test.each(SEEDS)(
  "whatever happens, units add up to the orders' and minutes to the cells', seed %i",
  async (seed) => {
    const scene = new Scene(anyPlant(seed));
    const events = new AnyEvents(seed);
    for (let period = 1; period <= 6; period++) {
      await scene.roll();
      scene.offer(events.inPeriod(period));
    }
    const halves = [range(1, 3), range(4, 6)];
    const works = halves.map((periods) => workIn(scene, periods));
    const progress = [...scene.orders.values()]
      .filter(isPlaced)
      .map((order) => progressOf(scene.state, order));
    // No unit that was reported falls between an order's lots.
    for (const each of progress) {
      const steps = lotsOf(each).flatMap((lot) => lot.steps);
      expect([each.order.id, total(steps, 'reported')]).toEqual([
        each.order.id,
        total(each.counts.reports, 'good'),
      ]);
    }
    for (const unit of [null, 'm']) {
      const finished = works.flatMap((work) => work.finished).filter((each) => each.unit === unit);
      expect(total(finished, 'quantity')).toBe(
        total(
          progress.filter(({ rules }) => rules.unit === unit),
          'good',
        ),
      );
    }
    for (const [index, periods] of halves.entries()) {
      const cells = periods.flatMap((period) => scene.cellsOf(period));
      expect(total(works[index].operators, 'minutes')).toBeCloseTo(total(cells, 'outputMinutes'), 3);
    }
  },
);

test('a unit that is sent back counts when it is finished again', async () => {
  const scene = await made({ cut: 100, sew: 100, pack: 60 });
  await scene.roll();
  await scene.sendBack('A', 'pack', 'pack', 10);
  await scene.report('A', 'pack', 50);
  expect(perDay(scene, 4)).toEqual([0, 0, 50, 50]);
});

test('an order finishes units at its own last stage, less what a later one scraps', async () => {
  const scene = await made({ cut: 100, sew: 80 }, 2, { minutes: { cut: 100, sew: 200 } });
  await scene.roll();
  await scene.report('A', 'pack', 70, { scrap: 4 });
  expect(perDay(scene, 3)).toEqual([0, 76, 0]);
});

test("an operation's minutes go to whoever did it, and only the last one finishes units", async () => {
  const operations = {
    sew: [
      { id: 'seam', minutes: 10 },
      { id: 'hem', minutes: 30 },
    ],
  };
  const scene = new Scene({ stages: stagesOf('sew') });
  await scene.place('A', 1, undefined, { operations });
  await scene.roll();
  const sent = ['seam', 'hem'].map((operation) =>
    event('work.completed', { order: 'A', stage: 'sew', good: 10, operation, operator: operation }),
  );
  await scene.send(sent);
  expect(workIn(scene, [1], sent)).toMatchObject({
    finished: [{ quantity: 10 }],
    operators: [
      { operator: 'hem', minutes: 30 },
      { operator: 'seam', minutes: 10 },
    ],
  });
});

test('dropped reports keep their units, and are told from those that named nobody', async () => {
  const scene = await made({ pack: 90 });
  await scene.report('A', 'pack', 0, { scrap: 3 });
  expect(workIn(scene, [3], [], () => true)).toMatchObject({
    droppedOrders: 1,
    finished: [{ quantity: 90 }],
    scrap: [{ reason: null, dropped: true, quantity: 3 }],
    operators: [{ operator: null, dropped: true, good: 90 }],
  });
  expect(workIn(scene, [2], [], () => true).droppedOrders).toBe(0);
});

test("months and days are the plant's own", () => {
  const zone = 'America/Sao_Paulo';
  const { firstDay, endDay, startsAt, endsAt } = stretchOfMonth('2028-02', zone);
  expect([endDay - firstDay, startsAt, endsAt]).toEqual([
    29,
    Date.parse('2028-02-01T03:00Z'),
    Date.parse('2028-03-01T03:00Z'),
  ]);
  expect(stretchOfMonth('2027-12', zone).endDay).toBe(dayOfDate('2028-01-01'));
  expect(datedPeriodOf({ period: 1, openedAt: endsAt - 1, slot: null }, zone).firstDay).toBe(endDay - 1);

  const week = { firstDay, lastDay: firstDay + 4 };
  const midnights = midnightsWithin([week, { firstDay: endDay, lastDay: endDay }], zone);
  expect(midnights).toHaveLength(4);
  expect(
    [0, midnights[1] - 1, midnights[1], endsAt].map((at) => dayWithin(week, at, zone) - firstDay),
  ).toEqual([0, 1, 2, 4]);
  expect(['2027-01', '2027-13', '2027-1', '0001-01', '2027-01-01'].filter(isMonth)).toEqual(['2027-01']);
});

test('lead time counts the first day, the last and the weekend between', () => {
  const dates = new Map([4, 5, 8].map((day, index) => [index + 1, { firstDay: day, lastDay: day }]));
  const passages = [
    [1, 3, 1],
    [1, 2, 1],
    [3, 3, 2],
    [3, 2, 9],
  ].map(([start, finish, orders]) => ({ start, finish, orders }));
  expect(leadTimeOf(passages, dates)).toEqual({ orders: 4, meanDays: 2.25, medianDays: 1.5, longestDays: 5 });
  expect(leadTimeOf([], dates)).toBeNull();
});

test('overtime is unknown without a bank or reported hours, and short periods do not hide it', async () => {
  const scene = await made({});
  const overtime = () => overtimeOf(scene.state.plant, [...scene.cellsOf(1), ...scene.cellsOf(2)]);
  expect(overtime()).toBeNull();
  await scene.send(
    [540, 400].map((minutes, index) => event('hours.reported', { stage: 'cut', period: index + 1, minutes })),
  );
  expect(overtime()).toEqual([{ stage: 'cut', minutes: 60, reportedMinutes: 60, timeOffMinutes: 0 }]);
});
