import { open } from 'node:fs/promises';
import { readPassword } from '../password.js';
import { clusterName, type Leftovers, type PidFile } from '../postmaster.js';
import { clusterArguments, runProgram, type Programs } from '../programs.js';
import { isHeldOpen } from '../system-errors.js';
import { runSql } from './sql.js';

/** libuv's UV_FS_O_EXLOCK, which Node does not export: open only if nobody else has it open. */
const UNSHARED = 0x1000_0000;

/**
 * Only PowerShell shows command lines here, and firms often bar it. So the server is asked for its name: the pid
 * alone may by now be another PostgreSQL's, or the original's in a copied folder.
 */
export async function leftoversOnWindows(
  programs: Programs,
  clusterFolder: string,
  { pid, port }: PidFile,
): Promise<Leftovers> {
  if (await namesLivePostgres(programs, clusterFolder)) {
    if (await answersAsOurs(clusterFolder, port)) return { pids: [pid], hasPostmaster: true };
    // It may be starting or stopping, or have been started by hand.
    if (await isWorkedIn(clusterFolder)) return { pids: [pid] };
  }
  // PostgreSQL itself waits for backends that outlive their postmaster.
  return { pids: [] };
}

async function namesLivePostgres(programs: Programs, clusterFolder: string): Promise<boolean> {
  return runProgram(programs, 'pg_ctl', ['status', ...(await clusterArguments(clusterFolder))]).then(
    () => true,
    () => false,
  );
}

async function answersAsOurs(clusterFolder: string, port: number): Promise<boolean> {
  const password = await readPassword(clusterFolder);
  if (!password || !port) return false;
  const rows = await runSql(port, password, 'SHOW cluster_name').catch(() => []);
  return rows.at(0)?.cluster_name === clusterName(clusterFolder);
}

/** A process keeps its working folder open, and a server's is its cluster. */
async function isWorkedIn(folder: string): Promise<boolean> {
  try {
    await (await open(folder, UNSHARED)).close();
    return false;
  } catch (error) {
    if (isHeldOpen(error)) return true;
    throw error;
  }
}
