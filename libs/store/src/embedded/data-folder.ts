import { constants } from 'node:fs';
import { access, chmod, mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { messageOf } from '#contracts';
import { phrases, WordedError } from '#language';
import { IS_WINDOWS } from './programs.js';
import { codeOf, unlessMissing } from './system-errors.js';
import { closeToOthers } from './windows/rights.js';

const text = phrases('dataFolder');

const CAUSES = new Map([
  ['EEXIST', text.isFile],
  ['ENOTDIR', text.underFile],
  ['EACCES', text.forbidden],
  ['EPERM', text.forbidden],
  ['EROFS', text.readOnly],
  ['ENOSPC', text.full],
  ['ENAMETOOLONG', text.longPath],
]);

export async function prepareDataFolder(dataFolder: string): Promise<void> {
  try {
    await makePrivateFolder(dataFolder);
    await access(dataFolder, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (cause) {
    const reason = CAUSES.get(codeOf(cause) ?? '') ?? messageOf(cause);
    throw new WordedError(text.unusable({ folder: dataFolder, cause: reason }), {
      cause,
    });
  }
}

/** Makes a folder and its missing parents with mode 0700, whatever the umask. Those that exist keep their mode. */
export async function makePrivateFolder(folder: string): Promise<void> {
  const parent = dirname(folder);
  if (parent !== folder && !(await unlessMissing(stat(parent)))) await makePrivateFolder(parent);
  try {
    await mkdir(folder, 0o700);
  } catch (error) {
    if ((await unlessMissing(stat(folder)))?.isDirectory()) return;
    throw error;
  }
  await makePrivate(folder);
}

export async function makePrivate(folder: string): Promise<void> {
  // Some disks, such as those with exFAT, keep no rights.
  if (IS_WINDOWS) await closeToOthers(folder).catch(() => undefined);
  else await chmod(folder, 0o700);
}

/** Says of a bare system error which folder it concerns. Our own errors already do. */
export function explained(error: unknown, dataFolder: string): unknown {
  if (!codeOf(error)) return error;
  return new WordedError(text.failed({ folder: dataFolder, cause: messageOf(error) }), { cause: error });
}
