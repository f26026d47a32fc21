import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { programPath, spawnOptions, type Programs } from '../programs.js';

const WATCHER = `const [program, ...args] = process.argv.slice(1);
process.stdin.on('error', () => {}).resume().on('close', () =>
  require('node:child_process').spawnSync(program, args, { windowsHide: true }));`;

/**
 * Leaves a process behind that asks the server to shut down when its input closes, which is when we die, however
 * we die. Returns the function that ends it without that.
 */
export function watchOver(programs: Programs, postmasterPid: number): () => void {
  const shutDown = [programPath(programs, 'pg_ctl'), 'kill', 'INT', String(postmasterPid)];
  const watcher = spawn(process.execPath, ['-e', WATCHER, ...shutDown], {
    ...spawnOptions(programs, programs.folder),
    // Windows ends Node's other children along with it.
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without a watcher, the next start ends the server.
  watcher.on('error', () => undefined).unref();
  (watcher.stdin as Socket | null)?.unref();
  return () => void watcher.kill();
}
