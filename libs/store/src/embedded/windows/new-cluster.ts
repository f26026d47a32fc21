import { rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { DATABASE } from '../connection.js';
import { makePrivateFolder } from '../data-folder.js';
import { newPassword, storePassword } from '../password.js';
import type { Programs } from '../programs.js';
import { LOG_FILE, ServerLog } from '../server-log.js';
import { startServer } from '../server.js';
import { plainestPath } from './paths.js';
import { runSql } from './sql.js';

/**
 * Fills the empty folder without single-user mode, which refuses an administrator. initdb and pg_ctl give up
 * those rights by themselves.
 */
export async function fillClusterOnWindows(
  programs: Programs,
  folder: string,
  initdb: (...options: string[]) => Promise<unknown>,
): Promise<void> {
  const password = newPassword();
  // initdb wants its folder empty. This name is cleared with the unfinished clusters if we are killed.
  const passwordFolder = `${folder}.password`;
  try {
    await makePrivateFolder(passwordFolder);
    await writeFile(join(passwordFolder, 'password'), password);
    await initdb(`--pwfile=${join(await plainestPath(passwordFolder), 'password')}`);
  } finally {
    await rm(passwordFolder, { recursive: true, force: true, maxRetries: 5 });
  }
  await storePassword(programs, folder, password);

  const log = new ServerLog(join(dirname(folder), LOG_FILE));
  try {
    const server = await startServer(programs, folder, log);
    await runSql(server.port, password, `CREATE DATABASE ${DATABASE}`).finally(() => server.stop());
  } finally {
    log.close();
  }
}
