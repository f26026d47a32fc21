import { spawnSync } from 'node:child_process';
import { startEmbeddedPostgres } from '../../libs/store/src/embedded/index.js';
import { freePort, launch, onCleanUp, temporaryFolder } from './processes.js';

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

export async function startRedis(port?: number) {
  port ??= await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', temporaryFolder()];
  const redis = launch('redis-server', args);
  await redis.printed(/Ready to accept connections/);
  return { ...redis, port, url: `redis://127.0.0.1:${port}` };
}
