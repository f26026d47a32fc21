import { identityOf } from '../files.js';
import { runSystemProgram } from './system-program.js';

/**
 * PostgreSQL gets its paths in the system's code page, which lacks most of the world's letters, and passes them
 * through cmd.exe, which expands `%`.
 */
export function isPlainPath(path: string): boolean {
  return /^[ -~]*$/.test(path) && !path.includes('%');
}

/** The folder's 8.3 name, if its own is not plain and the disk keeps such names. Otherwise its own. */
export async function plainestPath(folder: string): Promise<string> {
  if (isPlainPath(folder)) return folder;
  try {
    const printShortName = ['/d', '/c', 'for', '%I', 'in', '(.)', 'do', '@echo', '%~fsI'];
    const short = (await runSystemProgram('cmd', printShortName, folder)).trim();
    // Started on a network share, cmd.exe moves to another folder.
    return isPlainPath(short) && identityOf(short) === identityOf(folder) ? short : folder;
  } catch {
    return folder;
  }
}
