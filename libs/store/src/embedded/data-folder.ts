import { constants } from 'node:fs';
import { access, mkdir } from 'node:fs/promises';
import { codeOf, messageOf } from './system-errors.js';

const CAUSES = new Map([
  ['EEXIST', 'it is a file, not a folder'],
  ['ENOTDIR', 'part of its path is a file, not a folder'],
  ['EACCES', 'this user may not write there'],
  ['EPERM', 'this user may not write there'],
  ['EROFS', 'its file system is read-only'],
  ['ENOSPC', 'its disk is full'],
  ['ENAMETOOLONG', 'its path is too long for this system'],
]);

/** Makes the folder, private, if it is new. One that exists keeps its permissions. */
export async function prepareDataFolder(dataFolder: string): Promise<void> {
  try {
    await mkdir(dataFolder, { recursive: true, mode: 0o700 });
    await access(dataFolder, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (cause) {
    const reason = CAUSES.get(codeOf(cause) ?? '') ?? messageOf(cause);
    throw new Error(`The data folder ${dataFolder} cannot be used: ${reason}. Choose another with --data.`, {
      cause,
    });
  }
}

/** Says of a bare system error which folder it concerns. Our own errors already do. */
export function explained(error: unknown, dataFolder: string): unknown {
  if (!codeOf(error)) return error;
  return new Error(`The data folder ${dataFolder} cannot be used: ${messageOf(error)}`, { cause: error });
}
