import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import {
  chownSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  chmodSync,
  cpSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import pg from 'pg';
import { startEmbeddedPostgres, type EmbeddedPostgresOptions } from './index.js';
import { clusterName } from './postmaster.js';
import { listProcesses } from './process-list.js';

export const IS_ROOT = process.getuid!() === 0;
/** Under root the user `daemon`, which every Unix has. */
export const ORDINARY_UID = IS_ROOT ? 1 : process.getuid!();
const BUILT_LAUNCHER = fileURLToPath(new URL('../../../../dist/libs/store/src/embedded', import.meta.url));

const cleanUps: (() => unknown)[] = [];

/** Ends the processes and servers of one test. */
export async function cleanUp() {
  for (const step of cleanUps.splice(0).reverse()) await step();
}

/** A folder that all may enter, for one spec file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pbc-embedded-')));
  chmodSync(folder, 0o755);
  afterEach(cleanUp);
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function homeFolder(path: string, uid: number) {
  mkdirSync(path, { mode: 0o700 });
  if (IS_ROOT) chownSync(path, uid, uid);
  return path;
}

/** Copies the built launcher, without PostgreSQL's package, and returns its folder. */
export function installLauncher(root: string) {
  cpSync(BUILT_LAUNCHER, join(root, 'embedded'), { recursive: true });
  // The wording helpers are all that the launcher takes from the contracts.
  cpSync(join(BUILT_LAUNCHER, '../../../contracts/src/words.js'), join(root, 'words.js'));
  cpSync(join(BUILT_LAUNCHER, '../../../language/src'), join(root, 'language'), { recursive: true });
  for (const name of ['intl-messageformat', '@formatjs']) {
    const path = join('node_modules', name);
    cpSync(join(BUILT_LAUNCHER, '../../../../..', path), join(root, path), {
      recursive: true,
      dereference: true,
    });
  }
  const imports = { '#contracts': './words.js', '#language': './language/index.js' };
  writeFileSync(join(root, 'package.json'), JSON.stringify({ type: 'module', imports }));
  return join(root, 'embedded');
}

export async function start(folder: string, options?: EmbeddedPostgresOptions) {
  const server = await startEmbeddedPostgres(folder, options);
  cleanUps.push(() => server.stop());
  return server;
}

export async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  client.on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export async function until(condition: () => unknown) {
  const deadline = Date.now() + 120_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await sleep(10);
  }
}

export function postmasterPid(folder: string) {
  return Number.parseInt(readFileSync(join(folder, 'postgres', 'postmaster.pid'), 'utf8'));
}

/** The live postmaster, backends and watcher of a folder. */
export async function processesOf(folder: string) {
  const name = clusterName(join(folder, 'postgres'));
  return (await listProcesses()).filter(({ command }) => command.includes(name));
}

/** Starts a process in a group of its own, which the test's end kills. */
export function spawnForTest(program: string, args: string[], options = {}) {
  const child = spawn(program, args, { detached: true, stdio: ['pipe', 'pipe', 'inherit'], ...options });
  cleanUps.push(() => kill(child));
  return child;
}

export async function kill(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

// It changes user by itself, because that user may not be able to reach the node program.
const OWNER_PROGRAM = `
const { launcher, pgPath, folder, uid, umask } = JSON.parse(process.argv[1]);
const { default: pg } = await import(pgPath);
if (uid !== undefined && uid !== process.getuid()) {
  process.setgroups([]);
  process.setgid(uid);
  process.setuid(uid);
}
if (umask !== undefined) process.umask(umask);
const say = (message) => console.log(JSON.stringify(message));
const { startEmbeddedPostgres } = await import(launcher);
try {
  const server = await startEmbeddedPostgres(folder);
  const ask = async (text) => {
    const client = new pg.Client(server.url);
    await client.on('error', () => {}).connect();
    return client.query(text).then(({ rows }) => rows, () => 'failed').finally(() => client.end());
  };
  process.on('SIGINT', () => say({ interrupted: true }));
  process.stdin.on('data', async (text) => say({ rows: await ask(String(text)) }));
  process.stdin.on('end', async () => { await server.stop(); say({ stopped: true }); });
  say({ url: server.url });
} catch (error) {
  say({ error: error.message });
}`;

interface OwnerOptions {
  launcherFolder?: string;
  uid?: number;
  umask?: number;
  env?: Record<string, string>;
  cwd?: string;
}

/** Another process that starts the built launcher on a folder. Its first message has a `url` or an `error`. */
export function spawnOwner(
  folder: string,
  { launcherFolder = BUILT_LAUNCHER, uid, umask, env, cwd }: OwnerOptions = {},
) {
  const launcher = pathToFileURL(join(launcherFolder, 'index.js')).href;
  const pgPath = new URL('../../../../node_modules/pg/lib/index.js', import.meta.url).href;
  const settings = JSON.stringify({ launcher, pgPath, folder, uid, umask });
  const child = spawnForTest(process.execPath, ['--input-type=module', '-e', OWNER_PROGRAM, settings], {
    env: { ...process.env, ...env },
    cwd,
  });
  const lines = createInterface({ input: child.stdout! })[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value ?? '{"error":"ended without a word"}');
  return {
    child,
    next,
    async ready(): Promise<string> {
      const { url, error } = await next();
      if (error) throw new Error(error);
      return url;
    },
    async ask(sql: string) {
      child.stdin!.write(sql);
      return (await next()).rows;
    },
    async stop() {
      child.stdin!.end();
      expect(await next()).toEqual({ stopped: true });
    },
  };
}
