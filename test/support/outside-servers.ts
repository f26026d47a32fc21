import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../libs/store/src/embedded/index.js';
import { eventually, freePort, launch, onCleanUp, temporaryFolder } from './processes.js';

export const pathOf = (program: string) =>
  spawnSync('sh', ['-c', 'command -v "$0"', program], { encoding: 'utf8' }).stdout?.trim() || undefined;

/** `describe`, or else `describe.skip` after saying what to install. CI=true turns a skip into a failure. */
export function describeWith(programs: Record<string, string>) {
  const missing = Object.entries(programs).filter(([program]) => !pathOf(program));
  for (const [program, install] of missing) console.warn(`These tests need ${program}. Install ${install}.`);
  return missing.length === 0 ? describe : describe.skip;
}

/** A PostgreSQL that the services under test do not own. */
export async function startPostgres() {
  const postgres = await startEmbeddedPostgres(temporaryFolder());
  onCleanUp(() => postgres.stop());
  return postgres;
}

/** PgBouncer before the server of `url`, for that url's role. Only its address, its login and `settings` are not the defaults. */
export async function startPooler(url: string, settings: string[] = []) {
  const [folder, pooled] = [temporaryFolder(), new URL(url)];
  const [configuration, users] = [join(folder, 'pgbouncer.ini'), join(folder, 'users')];
  const server = `* = host=${pooled.hostname} port=${pooled.port}`;
  pooled.port = String(await freePort());
  const own = ['listen_addr = 127.0.0.1', `listen_port = ${pooled.port}`, 'unix_socket_dir ='];
  const lines = ['[databases]', server, '[pgbouncer]', ...own, `auth_file = ${users}`, ...settings];
  writeFileSync(configuration, `${lines.join('\n')}\n`);
  writeFileSync(users, `"${pooled.username}" "${pooled.password}"\n`);
  // It refuses to run as root, and reads its users again as the one that it becomes.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chmodSync(folder, 0o755);
  const pooler = launch('pgbouncer', [...(isRoot ? ['--user', 'nobody'] : []), configuration]);
  await eventually(() => expect(pooler.output.stderr).toContain('process up'));
  return { ...pooler, url: pooled.href };
}

export async function startRedis(port?: number) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', temporaryFolder()];
  const redis = launch('redis-server', args);
  await redis.printed(/Ready to accept connections/);
  return { ...redis, port, url: `redis://127.0.0.1:${port}` };
}
