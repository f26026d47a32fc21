import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const KEPT_CHARACTERS = 1_000_000;

/** This file runs from its source in the tests, and from dist in the benchmark. */
function findRoot(folder = dirname(fileURLToPath(import.meta.url))): string {
  return existsSync(join(folder, 'docker-compose.yml')) ? folder : findRoot(dirname(folder));
}

export const ROOT = findRoot();

const portsGiven = new Set<number>();

/** Below the range that the system hands out, so that no connection takes it while its server is down. */
export async function lastingPort(): Promise<number> {
  for (;;) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    const server = createServer().listen(port, '127.0.0.1');
    const isFree = await once(server, 'listening').then(Boolean, () => false);
    await new Promise((resolve) => server.close(resolve));
    if (!isFree || portsGiven.has(port)) continue;
    portsGiven.add(port);
    return port;
  }
}

/** Looks until the answer is yes. The limit only guards against a hang. */
export async function until(
  what: string,
  look: () => unknown,
  everyMs = 50,
  limitMs = 180_000,
): Promise<void> {
  for (const deadline = Date.now() + limitMs; !(await look()); await sleep(everyMs)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
  }
}

const children = new Set<ChildProcess>();
// Even a run that crashes leaves no server behind.
process.once('exit', () => children.forEach((child) => child.kill('SIGKILL')));

/** A server that can be killed and started again. It gets none of the developer's own settings. */
export class Program {
  /** The latest of standard output and error, over all its runs. */
  output = '';
  private child: ChildProcess | undefined;
  private ended: Promise<number | null> = Promise.resolve(null);

  constructor(
    private readonly command: string[],
    private readonly readyLine: RegExp,
    readonly env: Record<string, string> = {},
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  async start(): Promise<void> {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(PBC_|KAFKA_|DATABASE_URL|REDIS_URL)/.test(name),
    );
    const env = { ...Object.fromEntries(inherited), ...this.env };
    const child = spawn(this.command[0], this.command.slice(1), { env, stdio: ['ignore', 'pipe', 'pipe'] });
    this.child = child;
    children.add(child);
    child.once('close', () => children.delete(child));
    this.ended = once(child, 'close')
      .then(([code]) => code as number | null)
      .finally(() => (this.child = undefined));
    await new Promise<void>((resolve, reject) => {
      let recent = '';
      const hear = (text: string): void => {
        this.output = (this.output + text).slice(-KEPT_CHARACTERS);
        recent = recent.slice(-200) + text;
        if (this.readyLine.test(recent)) resolve();
      };
      for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', hear);
      const early = (): void =>
        reject(new Error(`${this.command[0]} ended early:\n${this.output.slice(-4_000)}`));
      this.ended.then(early, reject);
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.child?.kill(signal);
  }

  /** Resolves with the exit code. */
  stop(signal: NodeJS.Signals = 'SIGKILL'): Promise<number | null> {
    this.signal(signal);
    return this.ended;
  }
}
