import { chmod, chown, lchown, mkdtemp, open, readdir, readFile, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { causeOf, messageOf } from '#contracts';
import { joined, phrases, WordedError } from '#language';
import { DATABASE } from './connection.js';
import { makePrivate } from './data-folder.js';
import { renameWhenFree } from './files.js';
import { setNewPassword } from './password.js';
import {
  clusterArguments,
  IS_WINDOWS,
  MAJOR_VERSION,
  runProgram,
  type Account,
  type Programs,
} from './programs.js';
import { unlessMissing } from './system-errors.js';
import { fillClusterOnWindows } from './windows/new-cluster.js';
import { isPlainPath, plainestPath } from './windows/paths.js';

const text = phrases('embeddedServer');

const UNFINISHED_PREFIX = 'postgres.unfinished-';
const NOBODY: Account = { uid: 65534, gid: 65534 };
const INITDB_OPTIONS = [
  `--username=${DATABASE}`,
  '--auth-local=reject',
  '--auth-host=scram-sha-256',
  '--encoding=UTF8',
  // PostgreSQL's own locale knows the case of every letter, and no system update changes its order.
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];

export function clusterFolderOf(dataFolder: string): string {
  return join(dataFolder, 'postgres');
}

/** Whom root runs the server as: the cluster's owner if it has one, so that one `sudo` locks nobody out. */
export async function serverAccount(clusterFolder: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const stats = await unlessMissing(stat(clusterFolder));
  return stats && stats.uid !== 0 ? { uid: stats.uid, gid: stats.gid || NOBODY.gid } : NOBODY;
}

/** Whether there is a cluster to open. Refuses anything else that is in its place. */
export async function hasCluster(clusterFolder: string): Promise<boolean> {
  const stats = await unlessMissing(stat(clusterFolder));
  if (!stats) return false;
  const uid = process.getuid?.();
  if (uid && stats.uid !== uid) {
    throw new WordedError(text.otherOwner({ folder: clusterFolder, owner: stats.uid, user: uid }));
  }
  if (stats.isDirectory() && (await readdir(clusterFolder)).length === 0) return false;
  const version = (await unlessMissing(readFile(join(clusterFolder, 'PG_VERSION'), 'utf8')))?.trim();
  if (!version) {
    throw new WordedError(text.notCluster({ folder: clusterFolder }));
  }
  if (version !== MAJOR_VERSION) {
    throw new WordedError(
      text.otherVersion({ folder: clusterFolder, found: version, version: MAJOR_VERSION }),
    );
  }
  return true;
}

/** Builds the cluster beside its place and renames it, so that it is there whole or not at all. */
export async function createCluster(programs: Programs, clusterFolder: string): Promise<void> {
  const unfinished = await mkdtemp(join(dirname(clusterFolder), UNFINISHED_PREFIX));
  try {
    await claimCluster(unfinished, programs.account);
    await fillCluster(programs, unfinished);
    await unlessMissing(rmdir(clusterFolder));
    await renameWhenFree(unfinished, clusterFolder);
    await syncFolder(dirname(clusterFolder));
  } catch (cause) {
    await rm(unfinished, { recursive: true, force: true, maxRetries: 5 });
    const advice =
      (messageOf(cause).includes('could not look up effective user ID') && text.namelessUser) ||
      (IS_WINDOWS && !isPlainPath(await plainestPath(dirname(clusterFolder))) && text.plainDataFolder);
    const failure = text.notCreated({ folder: clusterFolder, cause: causeOf(cause) });
    throw new WordedError(joined([failure, advice], '\n'), { cause });
  }
}

async function fillCluster(programs: Programs, folder: string): Promise<void> {
  const cluster = await clusterArguments(folder);
  const initdb = (...options: string[]): Promise<string> =>
    runProgram(programs, 'initdb', [...cluster, ...INITDB_OPTIONS, ...options], { workingFolder: folder });
  if (IS_WINDOWS) {
    await makePrivate(folder);
    await fillClusterOnWindows(programs, folder, initdb);
  } else {
    await initdb();
    await setNewPassword(programs, folder, `CREATE DATABASE ${DATABASE}\n`);
  }
}

/** Clears what a killed first start left. If its initdb still writes there, a later start clears the rest. */
export async function removeUnfinishedClusters(dataFolder: string): Promise<void> {
  for (const name of await readdir(dataFolder)) {
    if (!name.startsWith(UNFINISHED_PREFIX)) continue;
    await rm(join(dataFolder, name), { recursive: true, force: true, maxRetries: 2 }).catch(() => undefined);
  }
}

/** Gives the cluster the owner and mode that PostgreSQL demands, which a restored copy has often lost. */
export async function claimCluster(clusterFolder: string, account: Account | undefined): Promise<void> {
  const { uid, mode } = await stat(clusterFolder);
  if ((mode & 0o777) !== 0o700) await chmod(clusterFolder, 0o700);
  if (!account || uid === account.uid) return;
  try {
    await handOverContents(clusterFolder, account);
    // Last, so that the next start takes up an interrupted hand-over.
    await chown(clusterFolder, account.uid, account.gid);
  } catch (cause) {
    throw new WordedError(text.notHandedOver({ user: account.uid, cause: messageOf(cause) }), { cause });
  }
}

async function handOverContents(folder: string, account: Account): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await handOverContents(path, account);
    await lchown(path, account.uid, account.gid);
  }
}

async function syncFolder(folder: string): Promise<void> {
  if (IS_WINDOWS) return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
