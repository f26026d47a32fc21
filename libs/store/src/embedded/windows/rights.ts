import { existsSync } from 'node:fs';
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { homedir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { phrases, WordedError } from '#language';
import { identityOf } from '../files.js';
import { runSystemProgram } from './system-program.js';

const text = phrases('embeddedServer');

// By number, because their names are translated.
const SYSTEM = '*S-1-5-18';
const ADMINISTRATORS = '*S-1-5-32-544';

/**
 * What mode 0700 is elsewhere. The user is named even if an administrator, because PostgreSQL gives up that
 * group's rights.
 */
export async function closeToOthers(folder: string): Promise<void> {
  const id = /\bS-1-[\d-]+/.exec(await runSystemProgram('whoami', ['/user']))?.[0];
  const accounts = [id ? `*${id}` : userInfo().username, SYSTEM, ADMINISTRATORS];
  const grants = accounts.map((account) => `${account}:(OI)(CI)F`);
  await runSystemProgram('icacls', [folder, '/inheritance:r', '/grant:r', ...grants]);
}

export function localAppData(): string {
  return process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
}

/** Makes a new folder in a shared place ours alone. Node cannot read an owner here, so the profile keeps a record. */
export async function claimNewFolder(folder: string): Promise<void> {
  await closeToOthers(folder);
  if ((await readdir(folder)).length > 0) throw new WordedError(text.unsafePlace({ folder }));
  const record = recordOf(folder);
  await mkdir(dirname(record), { recursive: true });
  await writeFile(record, '');
}

export function isClaimed(folder: string): boolean {
  try {
    return existsSync(recordOf(folder));
  } catch {
    // Another user's, which we may not look at.
    return false;
  }
}

function recordOf(folder: string): string {
  return join(localAppData(), 'pbc', 'own-folders', identityOf(folder).replace(':', '-'));
}
