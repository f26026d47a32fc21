import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, startServer } from '../support/processes.js';
import { completed, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const PERIOD_MS = 1_200;

test('the clock opens periods by itself, and after downtime releases only into the current one', async () => {
  const first = await startServer();
  const plant = await TestPlant.create(first.url);
  await plant.send(...Array.from({ length: 300 }, (_, index) => placed(`O${index}`, 1, 2, { stitch: 60 })));
  await plant.ok('PUT', '', {
    ...TWO_STAGES,
    method: 'edd',
    rollMode: 'clock',
    periodMinutes: PERIOD_MS / 60_000,
  });
  await eventually(async () => expect((await plant.get('/status')).period).toBeGreaterThanOrEqual(2));
  await first.stop();
  const stoppedAt = Date.now();
  await sleep(3 * PERIOD_MS);

  plant.url = (await startServer({ data: first.data })).url;
  await eventually(async () =>
    expect(Date.parse((await plant.get('/status')).startsAt)).toBeGreaterThan(stoppedAt),
  );
  await plant.ok('PUT', '', TWO_STAGES);
  const { periods } = await plant.get('/periods?limit=1000');
  type Record = { period: number; state: string; startsAt: string; releasedLots: number };
  const inDowntime = periods.filter(({ startsAt }: Record) => Date.parse(startsAt) > stoppedAt).slice(0, 2);
  expect(inDowntime).toMatchObject([0, 1].map(() => ({ state: 'missed', releasedLots: 0 })));
  periods.forEach(({ period, startsAt }: Record, index: number) => {
    expect([period, Date.parse(startsAt) - Date.parse(periods[0].startsAt)]).toEqual([
      index + 1,
      index * PERIOD_MS,
    ]);
  });

  const opened = periods
    .filter(({ state }: Record) => state !== 'missed')
    .map(({ period }: Record) => period);
  const starts = (await plant.plan()).orders
    .filter(({ state }: Record) => state === 'released')
    .map(({ startPeriod }: { startPeriod: number }) => startPeriod);
  expect(starts.length).toBeGreaterThan(0);
  expect(opened).toEqual(expect.arrayContaining(starts));
  expect((await plant.release('stitch')).express.length).toBeGreaterThan(0);
});

test("a server in another time zone keeps the plant's time", async () => {
  const views = [];
  for (const TZ of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
    const server = await startServer({ env: { TZ } });
    const night = ['22:00-06:00'];
    const calendar = { start: '2030-03-29', hours: { fri: night, sat: night, sun: night } };
    const plant = await TestPlant.create(server.url, {
      stages: [{ id: 'cut', capacity: 480 }],
      timeZone: 'Europe/Berlin',
      calendar,
    });
    await plant.send(
      placed('A', 1, '2030-03-30', { cut: 10 }),
      placed('B', 1, '2030-03-30T23:30:00Z', { cut: 10 }),
    );
    await plant.roll(2);
    const { startsAt, endsAt, capacityMinutes } = await plant.release('cut');
    views.push({
      startsAt,
      endsAt,
      capacityMinutes,
      dues: [(await plant.order('A')).due, (await plant.order('B')).due],
    });
    await server.stop();
  }
  // Berlin's clocks go forward during this night shift.
  const expected = {
    startsAt: '2030-03-30T21:00:00.000Z',
    endsAt: '2030-03-31T04:00:00.000Z',
    capacityMinutes: 420,
    dues: [2, 3],
  };
  expect(views).toEqual([expected, expected]);
});

test('a report counts for the period in which its time falls', async () => {
  const plant = await TestPlant.create((await startServer()).url, { stages: [{ id: 'cut', capacity: 100 }] });
  await plant.send(placed('A', 1, 1, { cut: 10 }), placed('B', 1, 1, { cut: 10 }));
  await plant.roll();
  const time = new Date().toISOString();
  await sleep(5);
  await plant.roll();
  await plant.send({ ...completed('A', 'cut', 1), time }, completed('B', 'cut', 1));
  expect([(await plant.order('A')).finishPeriod, (await plant.order('B')).finishPeriod]).toEqual([1, 2]);
});
