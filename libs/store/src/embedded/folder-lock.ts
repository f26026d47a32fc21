import { randomBytes, randomInt } from 'node:crypto';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { phrases, WordedError } from '#language';
import { makePrivateFolder } from './data-folder.js';
import { isLifelineOpen, openLifeline } from './lifeline.js';
import { unlessMissing } from './system-errors.js';

const text = phrases('dataFolder');

// To take the lock, a process first shows a claim and then looks for others. Of two that do so at once, at least
// one sees the other and withdraws. No name is used twice, so clearing a dead claim never removes a live one.
// A claim is a lifeline and empty files: <id>.claim, then <id>.owner, then <id>.port-<number>.

/** Time for an owner that was killed a moment ago to finish dying. */
const GRACE_MS = 1000;
const CONTEST_LIMIT_MS = 30_000;

export interface FolderLock {
  /** Tells other processes that the server is ready. */
  publishPort(port: number): Promise<void>;
  release(): Promise<void>;
}

export interface Claim {
  id: string;
  pid: number;
  isLive: boolean;
  isOwner: boolean;
  port?: number;
}

export async function lockFolder(dataFolder: string): Promise<FolderLock> {
  const folder = lockFolderOf(dataFolder);
  await makePrivateFolder(folder);
  const startMs = performance.now();
  for (;;) {
    const outcome = await tryToLock(folder);
    if (!Array.isArray(outcome)) return outcome;
    const owner = outcome.find((rival) => rival.isOwner);
    if (performance.now() - startMs > (owner ? GRACE_MS : CONTEST_LIMIT_MS)) {
      throw new WordedError(text.inUse({ folder: dataFolder, pid: (owner ?? outcome[0]).pid }));
    }
    await sleep(randomInt(10, 150));
  }
}

export async function liveOwner(dataFolder: string): Promise<Claim | undefined> {
  return (await readClaims(lockFolderOf(dataFolder))).find((claim) => claim.isLive && claim.isOwner);
}

function lockFolderOf(dataFolder: string): string {
  return join(dataFolder, 'postgres.lock');
}

/** The lock, or the live rivals that stand in its way. */
async function tryToLock(folder: string): Promise<FolderLock | Claim[]> {
  const id = `${process.pid}-${randomBytes(8).toString('hex')}`;
  const mark = (state: string): Promise<void> =>
    writeFile(join(folder, `${id}.${state}`), '', { flag: 'wx' });
  const closeLifeline = await openLifeline(folder, id);
  const release = async (): Promise<void> => {
    await closeLifeline();
    // With its lifeline closed the claim is void, and the next start clears what cannot be removed now.
    await removeClaim(folder, id).catch(() => undefined);
  };
  try {
    await mark('claim');
    const others = (await readClaims(folder)).filter((claim) => claim.id !== id);
    const rivals = others.filter((claim) => claim.isLive);
    if (rivals.length > 0) {
      await release();
      return rivals;
    }
    await mark('owner');
    for (const dead of others) await removeClaim(folder, dead.id);
    return { publishPort: (port) => mark(`port-${port}`), release };
  } catch (error) {
    await release();
    throw error;
  }
}

async function readClaims(folder: string): Promise<Claim[]> {
  const names = (await unlessMissing(readdir(folder))) ?? [];
  const ids = names.flatMap((name) => /^(\d+-[0-9a-f]{16})\.claim$/.exec(name)?.[1] ?? []);
  return Promise.all(
    ids.map(async (id) => {
      const port = names.find((name) => name.startsWith(`${id}.port-`))?.slice(`${id}.port-`.length);
      return {
        id,
        pid: Number.parseInt(id),
        isLive: await isLifelineOpen(folder, id),
        isOwner: names.includes(`${id}.owner`),
        port: port ? Number(port) : undefined,
      };
    }),
  );
}

async function removeClaim(folder: string, id: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (name.startsWith(`${id}.`)) await rm(join(folder, name), { force: true });
  }
}
