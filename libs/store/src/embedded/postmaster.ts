import { createHash } from 'node:crypto';
import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { phrases, WordedError } from '#language';
import { listProcesses, type RunningProcess } from './process-list.js';
import { IS_WINDOWS, runProgram, type Programs } from './programs.js';
import { codeOf, unlessMissing } from './system-errors.js';

const text = phrases('embeddedServer');

const PID_FILE = 'postmaster.pid';

/** After this long a clean shutdown gives way to an immediate one, which loses no commit either. */
export const CLEAN_SHUTDOWN_LIMIT_MS = 30_000;
const LEFTOVER_LIMIT_MS = 60_000;

export async function readPidFile(
  clusterFolder: string,
): Promise<{ pid: number; isReady: boolean } | undefined> {
  const lines = (await unlessMissing(readFile(join(clusterFolder, PID_FILE), 'utf8')))?.split('\n');
  // In single-user mode PostgreSQL writes its pid as a negative number.
  return lines && { pid: Math.abs(Number(lines[0])), isReady: lines[7]?.trim() === 'ready' };
}

/**
 * The name that every process of this cluster shows in its command line. It comes from the folder's identity on
 * disk, so it survives a rename and differs in a copy.
 */
export async function clusterName(clusterFolder: string): Promise<string> {
  const { dev, ino } = await stat(clusterFolder, { bigint: true });
  return `pbc-${createHash('sha256').update(`${dev}:${ino}`).digest('hex').slice(0, 16)}`;
}

/** Ends what a dead owner left running, and clears its pid file. Only the holder of the folder's lock may call this. */
export async function endEarlierServer(programs: Programs, clusterFolder: string): Promise<void> {
  const name = await clusterName(clusterFolder);
  const uid = programs.account?.uid ?? process.getuid?.();
  const startMs = performance.now();
  for (;;) {
    const pidFile = await readPidFile(clusterFolder);
    if (!pidFile) return;
    const servers = (await listProcesses()).filter((each) => each.uid === uid && isPostgres(each));
    const leftovers = servers.filter((each) => clusterNameOf(each) === name);
    if (leftovers.length === 0) {
      // PostgreSQL would take a zombie or a reused pid for a live server. One started by hand is left to its judgement.
      const mayBeStartedByHand = servers.some((each) => each.pid === pidFile.pid && !clusterNameOf(each));
      if (!mayBeStartedByHand) await rm(join(clusterFolder, PID_FILE), { force: true });
      return;
    }

    const waitedMs = performance.now() - startMs;
    if (waitedMs > LEFTOVER_LIMIT_MS) {
      throw new WordedError(
        text.leftovers({ folder: clusterFolder, pids: leftovers.map((each) => each.pid).join(', ') }),
      );
    }
    // Backends get no signal: they end by themselves once their postmaster and their client are gone.
    if (leftovers.some((each) => each.pid === pidFile.pid && !isBackend(each))) {
      await signalPostmaster(programs, pidFile.pid, waitedMs < CLEAN_SHUTDOWN_LIMIT_MS ? 'INT' : 'QUIT');
    }
    await sleep(50);
  }
}

export async function signalPostmaster(
  programs: Programs,
  pid: number,
  signal: 'INT' | 'QUIT',
): Promise<void> {
  if (IS_WINDOWS) {
    // This fails if the server has just ended. Callers wait for the end, not for this.
    await runProgram(programs, 'pg_ctl', ['kill', signal, String(pid)]).catch(() => undefined);
    return;
  }
  try {
    process.kill(pid, `SIG${signal}`);
  } catch (error) {
    if (codeOf(error) !== 'ESRCH') throw error;
  }
}

function isBackend({ command }: RunningProcess): boolean {
  return command.startsWith('postgres: ');
}

function isPostgres(running: RunningProcess): boolean {
  // The watcher is a shell that shows the server's command among its arguments.
  if (running.command.startsWith('/bin/sh ')) return false;
  return isBackend(running) || /(^|[\\/])postgres(\.exe)?"?( +-| *$)/.test(running.command);
}

function clusterNameOf({ command }: RunningProcess): string | undefined {
  return /(?:^postgres: |cluster_name=)(pbc-[0-9a-f]{16})\b/.exec(command)?.[1];
}
