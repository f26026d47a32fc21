import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { phrases, type Text, WordedError } from '#language';
import {
  CLEAN_SHUTDOWN_LIMIT_MS,
  clusterName,
  readPidFile,
  signalPostmaster,
  type StopSignal,
} from './postmaster.js';
import {
  clusterArguments,
  describeExit,
  IS_WINDOWS,
  programPath,
  settingArguments,
  spawnOptions,
  type Programs,
} from './programs.js';
import type { ServerLog } from './server-log.js';
import { HOST, serverSettings } from './server-settings.js';
import { watchOver } from './windows/watcher.js';

const text = phrases('embeddedServer');

const START_ATTEMPTS = 5;
/** Long, because a start may have to replay the write-ahead log on a slow disk. */
const START_LIMIT_MS = 600_000;
const LAST_WORDS_LIMIT_MS = 1000;

/** Someone took the port since we chose it, or a dying backend has yet to let go of its memory. */
const PASSING_FAILURE = /could not create any TCP\/IP sockets|pre-existing shared memory block/;

/**
 * Leaves a watcher behind and becomes the server. Our end of the input closes when we die, however we die, and
 * the watcher then asks the server to shut down. The pid it signals cannot have been reused, since that number
 * names the watcher's own process group.
 */
const WATCHED_START = `exec 3<&0 </dev/null
( (read -r line <&3; kill -INT $$) >/dev/null 2>&1 & )
exec "$@" 3<&-`;

export interface Server {
  port: number;
  /** Settles when the server is gone, and says how it ended. */
  ended: Promise<Text>;
  stop(): Promise<void>;
}

export async function startServer(
  programs: Programs,
  clusterFolder: string,
  log: ServerLog,
  choosePort = freePort,
): Promise<Server> {
  const name = clusterName(clusterFolder);
  const cluster = await clusterArguments(clusterFolder);
  for (let attempt = 1; ; attempt++) {
    const port = await choosePort();
    const child = spawnServer(programs, clusterFolder, cluster, settingArguments(serverSettings(name, port)));
    const server = new ServerProcess(programs, clusterFolder, child, port, log);
    let isReady = false;
    try {
      isReady = await server.becomesReady();
    } finally {
      if (!isReady) await server.stop();
    }
    if (isReady) return server;

    const cause = log.takeLastLines();
    if (attempt === START_ATTEMPTS || !PASSING_FAILURE.test(cause)) {
      throw new WordedError(text.notStarted({ exit: await server.ended, log: log.path, lines: cause }));
    }
    await sleep(100 * attempt);
  }
}

async function freePort(): Promise<number> {
  const listener = createServer();
  await once(listener.listen({ host: HOST, port: 0, exclusive: true }), 'listening');
  const { port } = listener.address() as AddressInfo;
  await new Promise((resolve) => listener.close(resolve));
  return port;
}

function spawnServer(
  programs: Programs,
  clusterFolder: string,
  cluster: string[],
  settings: string[],
): ChildProcess {
  const options = spawnOptions(programs, clusterFolder);
  if (IS_WINDOWS) {
    // pg_ctl sheds an administrator's rights, which the server refuses to run with.
    return spawn(
      programPath(programs, 'pg_ctl'),
      ['start', '-W', ...cluster, '-o', settings.join(' ')],
      options,
    );
  }
  const command = [programPath(programs, 'postgres'), ...cluster, ...settings];
  return spawn('/bin/sh', ['-c', WATCHED_START, 'pbc-watcher', ...command], options);
}

class ServerProcess implements Server {
  readonly ended: Promise<Text>;
  private hasExited = false;

  constructor(
    private readonly programs: Programs,
    private readonly clusterFolder: string,
    private readonly child: ChildProcess,
    readonly port: number,
    log: ServerLog,
  ) {
    for (const output of [child.stdout, child.stderr])
      output?.on('data', (chunk: Buffer) => log.write(chunk));
    const closed = new Promise((resolve) => child.once('close', resolve));
    this.ended = new Promise<Text>((resolve) => {
      child.on('error', (error) => resolve(error.message));
      // On Windows our child is pg_ctl, and the server has ended when the output it inherited closes.
      if (IS_WINDOWS) child.once('close', () => resolve(text.statusUnknown));
      else child.once('exit', (status, signal) => resolve(describeExit(status, signal)));
    }).then(async (how) => {
      this.hasExited = true;
      this.keepNodeRunning(true);
      // A leftover backend can keep the output open.
      await Promise.race([closed, sleep(LAST_WORDS_LIMIT_MS, undefined, { ref: false })]);
      child.stdio.forEach((stream) => stream?.destroy());
      return how;
    });
  }

  /** Goes by the pid file, not the port, where another server might answer. */
  async becomesReady(): Promise<boolean> {
    const startMs = performance.now();
    while (!this.hasExited && performance.now() - startMs < START_LIMIT_MS) {
      const pidFile = await readPidFile(this.clusterFolder);
      if (pidFile?.isReady && (IS_WINDOWS || pidFile.pid === this.child.pid)) {
        if (IS_WINDOWS) void this.ended.then(watchOver(this.programs, pidFile.pid));
        // A program that forgets to stop the server can still end, and the watcher then stops it.
        this.keepNodeRunning(false);
        return true;
      }
      await sleep(10);
    }
    return false;
  }

  async stop(): Promise<void> {
    this.keepNodeRunning(true);
    for (const signal of ['INT', 'QUIT'] as const) {
      await this.signal(signal);
      await Promise.race([this.ended, sleep(CLEAN_SHUTDOWN_LIMIT_MS, undefined, { ref: false })]);
    }
    await this.signal('KILL');
    await this.ended;
  }

  private async signal(signal: StopSignal): Promise<void> {
    if (this.hasExited) return;
    if (!IS_WINDOWS) {
      this.child.kill(`SIG${signal}`);
      return;
    }
    const pidFile = await readPidFile(this.clusterFolder);
    if (pidFile) await signalPostmaster(this.programs, pidFile.pid, signal);
  }

  private keepNodeRunning(keep: boolean): void {
    for (const handle of [this.child, ...(this.child.stdio as unknown as (Socket | null)[])]) {
      if (keep) handle?.ref();
      else handle?.unref();
    }
  }
}
