import type { DataSource } from 'typeorm';
import { withAdvisoryLock } from '../../libs/store/src/advisory-lock.js';
import { dataSourceFor } from '../../libs/store/src/data-source.js';
import { startPostgres } from '../support/outside-servers.js';
import { eventually, onCleanUp } from '../support/processes.js';

let source: DataSource;
const isFree = async () => (await withAdvisoryLock(source, 'roll', 'skip', async () => true)) ?? false;

beforeAll(async () => {
  source = await dataSourceFor((await startPostgres()).url, () => undefined).initialize();
  onCleanUp(() => source.destroy());
});

it('keeps others out until the work has ended, also by failing', async () => {
  const failing = withAdvisoryLock(source, 'roll', 'wait', async () => {
    throw new Error(`free: ${await isFree()}`);
  });
  await expect(failing).rejects.toThrow('free: false');
  expect(await isFree()).toBe(true);
});

it('is taken from a process that freezes, which carries on unharmed', async () => {
  const frozen = async () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4_000);
    await eventually(async () => expect(await isFree()).toBe(true));
    return 'done';
  };
  expect(await withAdvisoryLock(source, 'roll', 'wait', frozen, 2_000)).toBe('done');
});
