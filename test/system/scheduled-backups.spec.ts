import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readSettings } from '#settings';
import { BackupFolder, restore, Store, verifyBackup } from '#store';
import { scrape } from '../cluster/support.js';
import { startPostgres } from '../support/outside-servers.js';
import { eventually, onCleanUp, pbc, startServer, temporaryFolder } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';

const LAST_SUCCESS = 'pbc_backup_last_success_timestamp_seconds';
const TIMES = [{ hour: 2, minute: 0 }];
const morning = (day: number) => new Date(2031, 0, day, 7);

let url: string;
let stores: Store[];

beforeAll(async () => {
  ({ url } = await startPostgres());
  stores = await Promise.all([1, 2].map(() => Store.open(url, () => undefined)));
  onCleanUp(() => Promise.all(stores.map((store) => store.close())));
});

test('a server outlives a failed backup, makes it up at its next start, and that backup restores', async () => {
  const [data, folder] = [temporaryFolder(), join(temporaryFolder(), 'cópias de segurança')];
  const start = () => startServer({ data, args: ['--backup-folder', folder], env: { PBC_BACKUP_KEEP: '1' } });
  writeFileSync(folder, 'A file is in the way.');
  const failing = await startServer({ data, env: { PBC_BACKUP_FOLDER: folder } });
  await eventually(() => expect(failing.output.stderr).toMatch(/"level":"error".*ENOTDIR.*A backup failed/));
  expect(await scrape(`${failing.url}/metrics`)).toMatchObject({
    [LAST_SUCCESS]: 0,
    pbc_backup_failures_total: 1,
  });
  const plant = await TestPlant.create(failing.url);
  await plant.send(placed('A', 10, 2, { cut: 60 }));
  await plant.roll();
  expect(await failing.stop()).toMatchObject({ code: 0 });

  rmSync(folder);
  const second = await start();
  await eventually(() => expect(second.output.stderr).toContain('Made a backup'));
  const madeAt = (await scrape(`${second.url}/metrics`))[LAST_SUCCESS];
  expect(Math.abs(madeAt - Date.now() / 1000)).toBeLessThan(600);
  await second.stop();

  const [name] = readdirSync(folder);
  const missed = name.replace(/-\d{4}-/, '-2020-');
  renameSync(join(folder, name), join(folder, missed));
  const third = await start();
  await eventually(() => expect(third.output.stderr).toContain(`"pruned":["${missed}"]`));
  const files = readdirSync(folder).map((each) => join(folder, each));
  expect(files).toHaveLength(1);
  await restore(url, files[0], await verifyBackup(files[0]));
  const orders = await stores[0].read(plant.id, (reader) => reader.orders.byIds(['A']));
  expect(orders).toMatchObject([{ id: 'A', lots: [{ quantity: 10 }] }]);

  // The database that it was restored to is another, and leaves it alone.
  await new BackupFolder(stores[0], url, { folder, times: TIMES, keep: 1 }).backUpIfDue(morning(1));
  expect(readdirSync(folder)).toHaveLength(2);
});

test('replicas and restarts make one backup for each time, and the last few are kept', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'monday.pbc.gz'), '');
  const made: string[] = [];
  for (const day of [1, 1, 2, 9, 9]) {
    const replicas = stores.map((store) => new BackupFolder(store, url, { folder, times: TIMES, keep: 2 }));
    for (const backup of await Promise.all(replicas.map((replica) => replica.backUpIfDue(morning(day)))))
      if (backup) made.push(basename(backup.file));
  }
  expect(made).toHaveLength(3);
  expect(readdirSync(folder).sort()).toEqual(['monday.pbc.gz', ...made.slice(1)]);
});

test('a backup that fails or is stopped prunes nothing, leaves nothing, and stays due', async () => {
  const schedule = { folder: temporaryFolder(), times: TIMES, keep: 1 };
  const backups = new BackupFolder(stores[0], url, schedule);
  await backups.backUpIfDue(morning(1));
  const before = readdirSync(schedule.folder);
  const refused = new BackupFolder(stores[0], url.replace(/:\w+@/, ':wrong@'), schedule);
  await expect(refused.backUpIfDue(morning(2))).rejects.toThrow('password');
  await expect(backups.backUpIfDue(morning(2), AbortSignal.abort())).rejects.toThrow('aborted');
  expect(readdirSync(schedule.folder)).toEqual(before);

  const stuck = join(schedule.folder, before[0].replace(/-\d{4}-/, '-2020-'));
  mkdirSync(stuck);
  expect(await backups.backUpIfDue(morning(2))).toMatchObject({
    pruned: before,
    pruneErrors: [{ path: stuck }],
  });
});

test('a schedule is read, or refused with the cause', async () => {
  const read = (environment: object) => () =>
    readSettings({ PBC_BACKUP_FOLDER: 'b', ...environment }).backups;
  expect(read({})()).toMatchObject({ times: TIMES, keep: 7 });
  expect(read({ PBC_BACKUP_AT: '2:00, 14:30' })()?.times).toEqual([...TIMES, { hour: 14, minute: 30 }]);
  for (const time of ['24:00', '2', '02:60', '02:00,', '0 2 * * *'])
    expect(read({ PBC_BACKUP_AT: time })).toThrow('PBC_BACKUP_AT must be a time of day');
  expect(read({ PBC_BACKUP_KEEP: '0' })).toThrow('PBC_BACKUP_KEEP must be at least 1');
  expect(
    await pbc(['serve', '--data', temporaryFolder(), '--port', '0', '--backup-at', '03:00']),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('need a folder'),
  });
});
