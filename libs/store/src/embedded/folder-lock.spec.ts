import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder } from './embedded.fixture.js';
import { liveOwner, lockFolder } from './folder-lock.js';

const scratch = scratchFolder();

it('never has two holders, however many ask at once', async () => {
  const folder = join(scratch, 'contested');
  const holdersSeen: number[] = [];
  let holders = 0;
  const takeTurn = async () => {
    const lock = await lockFolder(folder).catch((error) => void expect(error.message).toContain('is in use'));
    if (!lock) return;
    holdersSeen.push(++holders);
    await sleep(10);
    holders--;
    await lock.release();
  };
  for (let round = 0; round < 3; round++) await Promise.all(Array.from({ length: 8 }, takeTurn));
  expect(new Set(holdersSeen)).toEqual(new Set([1]));
  expect(readdirSync(join(folder, 'postgres.lock'))).toEqual([]);
});

it('shows its owner, and the port once there is one', async () => {
  const folder = join(scratch, 'shown');
  const lock = await lockFolder(folder);
  expect(await liveOwner(folder)).toMatchObject({ pid: process.pid, port: undefined });
  await lock.publishPort(1234);
  expect(await liveOwner(folder)).toMatchObject({ pid: process.pid, port: 1234 });
  await lock.release();
  expect(await liveOwner(folder)).toBeUndefined();
});
