import { setTimeout as sleep } from 'node:timers/promises';
import { phrases, WordedError } from '#language';
import {
  CLEAN_SHUTDOWN_LIMIT_MS,
  clusterName,
  readPidFile,
  removePidFile,
  signalPostmaster,
  type Leftovers,
  type PidFile,
} from './postmaster.js';
import { listProcesses, type RunningProcess } from './process-list.js';
import { IS_WINDOWS, type Programs } from './programs.js';
import { leftoversOnWindows } from './windows/earlier-server.js';

const text = phrases('embeddedServer');

const LEFTOVER_LIMIT_MS = 60_000;

/** Ends what a dead owner left running, and clears its pid file. Only the holder of the folder's lock may call this. */
export async function endEarlierServer(programs: Programs, clusterFolder: string): Promise<void> {
  const findLeftovers = IS_WINDOWS ? leftoversOnWindows : listedLeftovers;
  const startMs = performance.now();
  for (;;) {
    const pidFile = await readPidFile(clusterFolder);
    if (!pidFile) return;
    const { pids, hasPostmaster, mayBeStartedByHand } = await findLeftovers(programs, clusterFolder, pidFile);
    if (pids.length === 0) {
      // PostgreSQL would take a zombie or a reused pid for a live server. One started by hand is left to its judgement.
      if (!mayBeStartedByHand) await removePidFile(clusterFolder);
      return;
    }

    const waitedMs = performance.now() - startMs;
    if (waitedMs > LEFTOVER_LIMIT_MS) {
      throw new WordedError(text.leftovers({ folder: clusterFolder, pids: pids.join(', ') }));
    }
    // Backends get no signal: they end by themselves once their postmaster and their client are gone.
    if (hasPostmaster) {
      await signalPostmaster(programs, pidFile.pid, waitedMs < CLEAN_SHUTDOWN_LIMIT_MS ? 'INT' : 'QUIT');
    }
    await sleep(50);
  }
}

async function listedLeftovers(
  programs: Programs,
  clusterFolder: string,
  { pid }: PidFile,
): Promise<Leftovers> {
  const name = clusterName(clusterFolder);
  const uid = programs.account?.uid ?? process.getuid?.();
  const servers = (await listProcesses()).filter((each) => each.uid === uid && isPostgres(each));
  const leftovers = servers.filter((each) => clusterNameOf(each) === name);
  return {
    pids: leftovers.map((each) => each.pid),
    hasPostmaster: leftovers.some((each) => each.pid === pid && !isBackend(each)),
    mayBeStartedByHand: servers.some((each) => each.pid === pid && !clusterNameOf(each)),
  };
}

function isBackend({ command }: RunningProcess): boolean {
  return command.startsWith('postgres: ');
}

function isPostgres(running: RunningProcess): boolean {
  // The watcher is a shell that shows the server's command among its arguments.
  if (running.command.startsWith('/bin/sh ')) return false;
  return isBackend(running) || /(^|\/)postgres( +-| *$)/.test(running.command);
}

function clusterNameOf({ command }: RunningProcess): string | undefined {
  return /(?:^postgres: |cluster_name=)(pbc-[0-9a-f]{16})\b/.exec(command)?.[1];
}
