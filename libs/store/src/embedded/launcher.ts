import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { phrases, WordedError } from '#language';
import { findBinaryPackage, preparePrograms } from './binaries.js';
import {
  claimCluster,
  clusterFolderOf,
  createCluster,
  hasCluster,
  removeUnfinishedClusters,
  serverAccount,
} from './cluster.js';
import { connectionUrl } from './connection.js';
import { explained, prepareDataFolder } from './data-folder.js';
import { endEarlierServer } from './earlier-server.js';
import { liveOwner, lockFolder } from './folder-lock.js';
import { installedPrograms } from './installed.js';
import { ensurePassword, readPassword } from './password.js';
import type { Programs } from './programs.js';
import { LOG_FILE, ServerLog } from './server-log.js';
import { startServer } from './server.js';

const text = phrases('embeddedServer');

const OWNER_READY_LIMIT_MS = 120_000;

export interface EmbeddedPostgres {
  /** Connects to the database `pbc`. It holds the password, and its port changes with each start. */
  url: string;
  /** Shuts the server down and frees the folder. It may be called again, and after a crash. */
  stop(): Promise<void>;
}

export interface EmbeddedPostgresOptions {
  /** Called once if the server ends without `stop()`. By then the folder is free for a new start. */
  onCrash?: (error: Error) => void;
  /** Default: any free one. */
  port?: number;
}

/** Starts a private PostgreSQL on the cluster in `<dataFolder>/postgres`, which the first start creates. */
export async function startEmbeddedPostgres(
  dataFolder: string,
  options: EmbeddedPostgresOptions = {},
): Promise<EmbeddedPostgres> {
  const folder = resolve(dataFolder);
  await prepareDataFolder(folder);

  const undoSteps: (() => Promise<void> | void)[] = [];
  const undo = async (): Promise<void> => {
    for (const step of undoSteps.toReversed()) await step();
  };
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => (stopping ??= undo());

  try {
    const lock = await lockFolder(folder);
    undoSteps.push(() => lock.release());
    const { programs, password } = await prepareCluster(folder);
    const log = new ServerLog(join(folder, LOG_FILE));
    undoSteps.push(() => log.close());
    const { port } = options;
    const choosePort = port ? (): Promise<number> => Promise.resolve(port) : undefined;
    const server = await startServer(programs, clusterFolderOf(folder), log, choosePort);
    undoSteps.push(() => server.stop());
    await lock.publishPort(server.port);

    void server.ended.then(async (how) => {
      if (stopping) return;
      const message = text.crashed({ exit: how, log: log.path, lines: log.takeLastLines() });
      await stop();
      options.onCrash?.(new WordedError(message));
    });
    return { url: connectionUrl(server.port, password), stop };
  } catch (error) {
    await stop();
    throw explained(error, folder);
  }
}

/** The url of the server if a live pbc owns the folder. Waits for one that is still starting. */
export async function runningEmbeddedUrl(dataFolder: string): Promise<string | undefined> {
  const folder = resolve(dataFolder);
  const startMs = performance.now();
  try {
    for (let owner = await liveOwner(folder); owner; owner = await liveOwner(folder)) {
      if (owner.port) {
        const password = await readPassword(clusterFolderOf(folder));
        if (password) return connectionUrl(owner.port, password);
        throw new WordedError(text.passwordLost({ folder }));
      }
      if (performance.now() - startMs > OWNER_READY_LIMIT_MS) {
        throw new WordedError(text.stillStarting({ pid: owner.pid, folder }));
      }
      await sleep(50);
    }
    return undefined;
  } catch (error) {
    throw explained(error, folder);
  }
}

async function prepareCluster(dataFolder: string): Promise<{ programs: Programs; password: string }> {
  const clusterFolder = clusterFolderOf(dataFolder);
  const exists = await hasCluster(clusterFolder);
  const account = await serverAccount(clusterFolder);
  const programs =
    (await installedPrograms(account)) ?? (await preparePrograms(await findBinaryPackage(), account));
  if (exists) {
    await endEarlierServer(programs, clusterFolder);
    await claimCluster(clusterFolder, programs.account);
  } else {
    await createCluster(programs, clusterFolder);
  }
  await removeUnfinishedClusters(dataFolder);
  return { programs, password: await ensurePassword(programs, clusterFolder) };
}
