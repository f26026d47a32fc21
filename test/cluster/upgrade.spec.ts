import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { DataSource } from 'typeorm';
import { startEmbeddedPostgres } from '#store';
import { readBackupFile } from '../../libs/store/src/backup/backup-file.js';
import { MIGRATIONS } from '../../libs/store/src/migrations/index.js';
import { pbc, ROOT, startServer, temporaryFolder } from '../support/processes.js';
import { completed, event, TestPlant } from '../support/test-plant.js';

// Release 1 made both files, with two plants in period 4. Never change them. The orders of `works` are named
// for what happened to them; `shoes` has a calendar, a bank, workers, set-ups and cures.
const BACKUP = join(ROOT, 'test/cluster/release-1/backup.pbc.gz');
const RECORDED = join(ROOT, 'test/cluster/release-1/recorded.json.gz');

type Json = ReturnType<typeof JSON.parse>;

/** For each plant, the events that release 1 accepted, and its answers by path. */
const recorded: Record<string, { events: Json[]; answers: Record<string, Json> }> = JSON.parse(
  gunzipSync(readFileSync(RECORDED)).toString(),
);

/** The answers of `works` that today's rules are meant to change. */
function withTodaysRules(answers: Record<string, Json>) {
  // A cancellation's revision counts as the order's.
  for (const order of Object.values(answers).flatMap((answer) => answer.orders ?? answer))
    if (order.order === 'cancelled-by-revision') order.revision = 5;
  // With no finish in sight, an order is late by the periods that have passed.
  answers['/orders/unplannable'].periodsLate = 2;
  // Spare units upstream replace scrap before a make-up lot does.
  answers['/orders/spare'].lots = [
    { quantity: 10, stages: [{ good: 12 }, { good: 8, scrap: 2, remaining: 2, available: 2 }] },
    { quantity: 0 },
  ];
}
withTodaysRules(recorded.works.answers);

async function restoreInto(data: string) {
  expect(await pbc(['restore', BACKUP, '--data', data])).toMatchObject({ code: 0, stderr: '' });
}

/** Leaves the folder as release 1 would have: at its schema, with the backup's rows. */
async function fillAsRelease1(data: string) {
  const postgres = await startEmbeddedPostgres(data);
  const source = new DataSource({
    type: 'postgres',
    url: postgres.url,
    migrations: MIGRATIONS.slice(0, 1),
    migrationsTableName: 'pbc_migrations',
  });
  try {
    await (await source.initialize()).runMigrations();
    await readBackupFile(BACKUP, ({ table, rows }) =>
      source.query(`INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`, [
        rows,
      ]),
    );
    for (const table of ['events', 'capacity_changes'])
      await source.query(
        `SELECT setval(pg_get_serial_sequence('${table}', 'arrival'), max(arrival)) FROM ${table}`,
      );
  } finally {
    if (source.isInitialized) await source.destroy();
    await postgres.stop();
  }
}

const finishedCounts = ({ periods }: Json) =>
  periods.slice(0, 4).map((period: Json) => [period.finishedOrders, period.finishedOnTime]);

async function cellsOf(plant: TestPlant, period: number, field: string) {
  const { periods } = await plant.get('/periods');
  return periods[period - 1].stages.map((cell: Json) => cell[field]);
}

describe.each([
  ['a backup', restoreInto],
  ['a data folder', fillAsRelease1],
])('%s of release 1', (_, prepare) => {
  let works: TestPlant;
  let shoes: TestPlant;

  async function expectRecordedAnswers() {
    for (const plant of [works, shoes]) {
      const { answers } = recorded[plant.id];
      const todays = await Promise.all(
        Object.keys(answers).map(async (path) => [path, await plant.get(path)]),
      );
      expect(Object.fromEntries(todays)).toMatchObject(answers);
    }
  }

  beforeAll(async () => {
    const data = temporaryFolder();
    await prepare(data);
    const { url } = await startServer({ data });
    [works, shoes] = ['works', 'shoes'].map((id) => Object.assign(new TestPlant(url, id), { period: 4 }));
  });

  it('gives every answer that it gave then', expectRecordedAnswers);

  it('knows every old event as a duplicate, retired ones too', async () => {
    for (const plant of [works, shoes]) {
      const { events } = recorded[plant.id];
      expect(await plant.send(...events)).toMatchObject({ accepted: 0, duplicates: events.length });
    }
  });

  it('closes the open period with the work from before and after the upgrade', async () => {
    await shoes.send(completed('B1', 'expedição', 13));
    await works.roll();
    await shoes.roll();
    // What release 1 gives for the same report and roll.
    expect(await cellsOf(works, 4, 'adherence')).toEqual([0.0935, 0]);
    expect(await cellsOf(shoes, 4, 'adherence')).toEqual([1, 0.6739, 1]);
    expect(await cellsOf(shoes, 4, 'outputMinutes')).toEqual([20, 440, 27]);
    expect(await cellsOf(shoes, 4, 'bankPostedMinutes')).toEqual([-30, -60, 273]);
    expect(await cellsOf(shoes, 4, 'bankBalanceMinutes')).toEqual([180, 31, 503]);
  });

  it('lets the same changes of capacity win, until a new one comes', async () => {
    // Two at cut share a time. The winner at stitch is dated 2999, and came before its rival.
    expect(await cellsOf(works, 5, 'capacityMinutes')).toEqual([800, 950]);
    await works.send(event('capacity.changed', { stage: 'stitch', from: 5, to: 99, minutes: 1_000 }));
    expect((await works.release('stitch')).capacityMinutes).toBe(1_000);
  });

  it('corrects the bank by hours that replace a report dated 2999', async () => {
    const [, balance] = await cellsOf(shoes, 4, 'bankBalanceMinutes');
    await shoes.send(event('hours.reported', { stage: 'montagem', period: 2, minutes: 240 }));
    expect((await cellsOf(shoes, 4, 'bankBalanceMinutes'))[1]).toBe(balance + 10);
  });

  it('keeps each status and finish, and the counts of finished orders, when its orders are worked out afresh', async () => {
    for (const plant of [works, shoes]) {
      const { answers } = recorded[plant.id];
      const ended = answers['/orders?sort=order'].orders.filter(({ status }: Json) =>
        /done|cancelled/.test(status),
      );
      await plant.send(
        ...ended.map(({ order }: Json) => event('order.changed', { order, revision: 2, due: 1 })),
      );
      for (const { order, status, finishPeriod, good, scrap } of ended)
        expect(await plant.order(order)).toMatchObject({ order, status, finishPeriod, good, scrap, due: 1 });
      expect(finishedCounts(await plant.get('/periods'))).toEqual(finishedCounts(answers['/periods']));
    }
  });

  it('takes back a report of an order that was done', async () => {
    const { source, id } = recorded.works.events.find(
      ({ data }) => data.order === 'late' && data.stage === 'stitch',
    );
    const [before] = (await works.get('/periods')).periods.slice(2);
    await works.send(event('work.reversed', { source, id }));
    const [after] = (await works.get('/periods')).periods.slice(2);
    expect(after.finishedOrders).toBe(before.finishedOrders - 1);
    expect(after.stages[1].outputMinutes).toBe(before.stages[1].outputMinutes - 20);
    expect(await works.lines('stitch')).toContain('express late 10u 20min 10av');
  });

  it('reopens cancelled orders with their progress, by time and by revision', async () => {
    const statusAfter = async (order: string, more = {}) => {
      await works.send(event('order.reopened', { order, ...more }));
      return (await works.order(order)).status;
    };
    expect(await statusAfter('cancelled')).toBe('released');
    expect(await statusAfter('retired-cancelled')).toBe('released');
    expect(await statusAfter('cancelled-by-wrong-clock')).toMatch(/accepted|planned/);
    expect(await statusAfter('cancelled-after-done')).toBe('done');
    expect(await statusAfter('cancelled-by-revision', { revision: 4 })).toBe('cancelled');
    expect(await statusAfter('cancelled-by-revision', { revision: 6 })).toBe('released');
    expect((await works.lines('cut')).filter((line) => /cancelled/.test(line))).toEqual([
      'normal cancelled 7u 14min 7av',
      'normal retired-cancelled 7u 14min 7av',
    ]);
  });

  it('finishes open orders, and adds to one whose events were retired', async () => {
    await works.send(
      completed('made-up', 'cut', 1),
      completed('made-up', 'stitch', 2),
      event('order.changed', { order: 'retired', revision: 3, quantity: 15 }),
    );
    expect(await works.order('made-up')).toMatchObject({
      status: 'done',
      finishPeriod: 5,
      good: 10,
      scrap: 2,
    });
    await works.roll();
    expect(await works.order('retired')).toMatchObject({
      good: 10,
      scrap: 2,
      lots: [{}, {}, { quantity: 5 }],
    });
  });

  it('applies parked events once what they wait for has come', async () => {
    const order = (id: string) =>
      event('order.placed', { order: id, quantity: 10, due: 20, minutes: { cut: 10 } });
    await works.send(order('never-placed'), order('only-cancelled'), {
      ...completed('never-placed', 'cut', 5),
      source: 'erp',
      id: 'yet to come',
    });
    expect(await works.order('never-placed')).toMatchObject({ due: 9, good: 3 });
    expect((await works.order('only-cancelled')).status).toBe('cancelled');
    expect((await works.get('/parked')).total).toBe(0);
  });

  it('rolls with a preview, and knows that its old periods had none', async () => {
    const { period, preview, lots } = await shoes.get('/rolls/next');
    await shoes.ok('POST', '/rolls', { open: period, preview });
    expect((await shoes.get('/periods')).periods.at(-1)).toMatchObject({ period, releasedLots: lots.length });
    expect(await shoes.request('POST', '/rolls', { open: 4, preview })).toMatchObject({ status: 409 });
  });
});
