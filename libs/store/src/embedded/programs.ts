import { spawn, type SpawnOptions } from 'node:child_process';
import { join } from 'node:path';
import { type Phrase, phrases, WordedError } from '#language';
import { isPlainPath, plainestPath } from './windows/paths.js';

const text = phrases('embeddedServer');

export const IS_WINDOWS = process.platform === 'win32';
export const IS_LINUX = process.platform === 'linux';

/** A cluster opens only under the major version that made it. */
export const MAJOR_VERSION = '18';

/** How Windows ends a program when a DLL is missing, too old, or for another processor. */
const LIBRARY_FAULTS = new Set<number | null>([0xc0000135, 0xc0000139, 0xc000007b]);

export interface Account {
  uid: number;
  gid: number;
}

/** PostgreSQL's programs and who runs them. */
export interface Programs {
  /** Holds `bin`, `lib` and `share`. */
  folder: string;
  /** Only for root, whom PostgreSQL refuses. */
  account?: Account;
}

export type ProgramName = 'postgres' | 'initdb' | 'pg_ctl';

export function fileNameOf(name: ProgramName): string {
  return IS_WINDOWS ? `${name}.exe` : name;
}

export function programPath(programs: Programs, name: ProgramName): string {
  return join(programs.folder, 'bin', fileNameOf(name));
}

/** initdb hands its own path to a shell, and on Windows puts it into SQL as if it were UTF-8. */
export function assertRunnableFrom(folder: string): void {
  if (IS_WINDOWS && !isPlainPath(folder)) throw new WordedError(text.badWindowsPath);
  if (!IS_WINDOWS && /["$`\\]/.test(folder)) throw new WordedError(text.badPath);
}

/** Throws unless the account can run these programs and they are of our major version. */
export async function assertUsable(programs: Programs): Promise<void> {
  assertRunnableFrom(programs.folder);
  for (const name of ['postgres', 'initdb'] as const) {
    const version = (await runProgram(programs, name, ['--version'])).trim();
    // The dot leaves out betas, whose clusters a release may refuse.
    if (!version.includes(`(PostgreSQL) ${MAJOR_VERSION}.`))
      throw new WordedError(text.otherProgram({ found: version, version: MAJOR_VERSION }));
  }
}

/**
 * Names the cluster to a program that runs inside it. On Linux the name avoids the real path, which may be
 * too long for PostgreSQL or lead through folders that the account cannot enter.
 */
export async function clusterArguments(clusterFolder: string): Promise<string[]> {
  if (IS_WINDOWS) return ['-D', await plainestPath(clusterFolder)];
  return ['-D', IS_LINUX ? '/proc/self/cwd' : clusterFolder];
}

export function settingArguments(settings: Record<string, string | number>): string[] {
  return Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
}

export function spawnOptions(programs: Programs, workingFolder: string): SpawnOptions {
  return {
    ...programs.account,
    cwd: workingFolder,
    env: environment(),
    // Its own process group, so that Ctrl-C reaches only us. On Windows the hidden console does that.
    detached: !IS_WINDOWS,
    windowsHide: true,
  };
}

/** Nothing of the user's locale, time zone, PG* settings or secrets reaches the server. */
function environment(): NodeJS.ProcessEnv {
  const fixed = { LC_ALL: 'C', TZ: 'UTC' };
  if (!IS_WINDOWS) {
    // NixOS needs the NIX_LD pair to run programs built elsewhere.
    const { NIX_LD, NIX_LD_LIBRARY_PATH } = process.env;
    return { ...fixed, PATH: '/usr/bin:/bin', NIX_LD, NIX_LD_LIBRARY_PATH };
  }
  const needed = Object.entries(process.env).filter(([name]) =>
    /^(SystemRoot|ComSpec|Path|TEMP|TMP)$/i.test(name),
  );
  // Without LANGUAGE, the server's first messages follow the system's language and code page.
  return { ...Object.fromEntries(needed), ...fixed, LANGUAGE: 'en' };
}

/** Runs a program to its end and returns what it printed. A failure quotes its complaint. */
export function runProgram(
  programs: Programs,
  name: ProgramName,
  args: string[],
  { workingFolder = '/', input = '' } = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = spawn(programPath(programs, name), args, spawnOptions(programs, workingFolder));
    let output = '';
    let complaint = '';
    child.on('error', reject);
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => (output += chunk));
    child.stderr?.setEncoding('utf8').on('data', (chunk: string) => (complaint += chunk));
    // A program that ends without reading its input is judged by its exit status.
    child.stdin?.on('error', () => undefined).end(input);
    child.on('close', (status, signal) => {
      if (status === 0) return resolve(output);
      if (LIBRARY_FAULTS.has(status)) return reject(new WordedError(text.needsRuntime({ program: name })));
      const exit = describeExit(status, signal);
      reject(
        new WordedError(
          text.programFailed({ program: name, exit, complaint: complaint.trim().slice(-2000) }),
        ),
      );
    });
  });
}

export function describeExit(status: number | null, signal: NodeJS.Signals | null): Phrase {
  return signal ? text.signal({ signal }) : text.status({ status: String(status) });
}
