import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { identityOf } from './files.js';
import { IS_WINDOWS, runProgram, type Programs } from './programs.js';
import { codeOf, isHeldOpen, unlessMissing } from './system-errors.js';

const PID_FILE = 'postmaster.pid';

/** After this long a clean shutdown gives way to an immediate one, which loses no commit either. */
export const CLEAN_SHUTDOWN_LIMIT_MS = 30_000;

export type StopSignal = 'INT' | 'QUIT' | 'KILL';

export interface PidFile {
  pid: number;
  port: number;
  isReady: boolean;
}

/** The processes of an earlier server that still use a cluster. */
export interface Leftovers {
  pids: number[];
  /** The pid file's process is among them, and is surely this cluster's postmaster. */
  hasPostmaster?: boolean;
  mayBeStartedByHand?: boolean;
}

export async function readPidFile(clusterFolder: string): Promise<PidFile | undefined> {
  const content = await unlessMissing(readFile(join(clusterFolder, PID_FILE), 'utf8')).catch(
    (error: unknown) => {
      if (isHeldOpen(error)) return undefined;
      throw error;
    },
  );
  const lines = content?.split('\n');
  // In single-user mode PostgreSQL writes its pid as a negative number.
  return (
    lines && {
      pid: Math.abs(Number(lines[0])),
      port: Number(lines[3]),
      isReady: lines[7]?.trim() === 'ready',
    }
  );
}

export async function removePidFile(clusterFolder: string): Promise<void> {
  await rm(join(clusterFolder, PID_FILE), { force: true });
}

/**
 * The name that every process of this cluster shows in its command line. It comes from the folder's identity on
 * disk, so it survives a rename and differs in a copy.
 */
export function clusterName(clusterFolder: string): string {
  return `pbc-${createHash('sha256').update(identityOf(clusterFolder)).digest('hex').slice(0, 16)}`;
}

export async function signalPostmaster(programs: Programs, pid: number, signal: StopSignal): Promise<void> {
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
