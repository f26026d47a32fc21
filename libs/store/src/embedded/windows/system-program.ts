import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Runs one of Windows' own programs by its full path, since Git and others put namesakes on the PATH. */
export async function runSystemProgram(name: string, args: string[], cwd?: string): Promise<string> {
  const path = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', `${name}.exe`);
  return (await promisify(execFile)(path, args, { cwd, windowsHide: true })).stdout;
}
