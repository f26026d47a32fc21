import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PBC = join(ROOT, 'dist/apps/cli/src/main.js');
export const ADMIN_TOKEN = 'admin-token-of-the-tests';

const cleanUps: (() => unknown)[] = [];

/** Undoes, newest first, what this test file started. */
export const onCleanUp = (cleanUp: () => unknown) => void cleanUps.push(cleanUp);
afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'pbc-test-'));
  onCleanUp(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * Retries until `look` stops throwing, ever less often, which leaves the cores to what it waits for. The limit only
 * guards against a hang.
 */
export async function eventually<T>(look: () => T | Promise<T>, limitMs = 90_000): Promise<T> {
  const startedAt = Date.now();
  const pauseMs = () => Math.min(400, 30 + (Date.now() - startedAt) / 8);
  for (const deadline = startedAt + limitMs; ; await sleep(pauseMs())) {
    try {
      return await look();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export interface Launch {
  env?: Record<string, string | undefined>;
  cwd?: string;
  input?: string;
}

/** Starts a program without the developer's own settings, which could point at real servers. */
export function launch(command: string, args: string[], { env, cwd, input }: Launch = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PBC_|KAFKA_|DATABASE_URL|REDIS_URL)/.test(name),
  );
  const child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  const ended = once(child, 'close').then(([code]) => ({ code: code as number | null, ...output }));
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), ended);
  onCleanUp(stop);

  /** Resolves with the first match in standard output, and fails with the output if the program ends first. */
  const printed = (pattern: RegExp) =>
    new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout);
        if (match) resolve(match);
        return match;
      };
      if (look()) return;
      const listener = () => look() && child.stdout.off('data', listener);
      child.stdout.on('data', listener);
      ended.then(
        () => reject(new Error(`${command} ended early:\n${output.stdout}${output.stderr}`)),
        reject,
      );
    });
  return { child, output, ended, stop, printed };
}

export const pbc = (args: string[], options?: Launch) =>
  launch(process.execPath, [PBC, ...args], options).ended;

export async function startServer({
  data = temporaryFolder(),
  args = [] as string[],
  env = {} as Launch['env'],
  program = PBC,
} = {}) {
  const settings = { PBC_ADMIN_TOKEN: ADMIN_TOKEN, PBC_REPLAN_DELAY_MS: '10', ...env };
  const running = launch(process.execPath, [program, 'serve', '--data', data, '--port', '0', ...args], {
    env: settings,
  });
  const [, url] = await running.printed(/ready at (\S+)\n/);
  return { ...running, url, data };
}

export type Server = Awaited<ReturnType<typeof startServer>>;
