import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { IS_LINUX } from './programs.js';

export interface RunningProcess {
  pid: number;
  uid: number;
  /** Program and arguments. A zombie has none. */
  command: string;
}

/** Not for Windows. Uses only what every user may see: root in a container may not read another user's working folder. */
export async function listProcesses(): Promise<RunningProcess[]> {
  if (IS_LINUX) return readdirSync('/proc').flatMap(readLinuxProcess);
  const { stdout } = await promisify(execFile)('/bin/ps', ['-axww', '-o', 'pid=,uid=,command='], {
    maxBuffer: 64 * 1024 * 1024,
  });
  return [...stdout.matchAll(/^ *(\d+) +(\S+) +(.*)$/gm)].map(([, pid, uid, command]) => ({
    pid: Number(pid),
    // macOS prints a uid as a signed number.
    uid: Number(uid) >>> 0,
    command,
  }));
}

function readLinuxProcess(name: string): RunningProcess[] {
  if (!/^\d+$/.test(name)) return [];
  try {
    const command = readFileSync(`/proc/${name}/cmdline`, 'utf8').replaceAll('\0', ' ');
    return [{ pid: Number(name), uid: statSync(`/proc/${name}`).uid, command }];
  } catch {
    // It has just ended, or is hidden from us and so not ours.
    return [];
  }
}
