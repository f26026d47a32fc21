import type { Type } from '@nestjs/common';
import { messageOf } from '#contracts';
import { host, type RunningHost } from './host.js';
import { readSettings, type Settings } from '#settings';

/** Time for the last log lines to be written. */
const LINGER_MS = 1_000;

/** Aborts at the first signal to stop; SIGBREAK is Windows' Ctrl+Break. Later ones are ignored: npm passes on what the terminal already sent. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'])
    process.on(signal, () => controller.abort());
  return controller.signal;
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve(), { once: true });
  });
}

/** Hosts services until the process is told to stop, then drains them and lets nothing keep it alive. */
export async function serveUntilStopped(
  services: Type[],
  settings: Settings,
  onReady: (running: RunningHost) => Promise<void> | void,
): Promise<void> {
  const signal = stopSignal();
  const running = await host(services, settings);
  try {
    await onReady(running);
    await Promise.race([aborted(signal), running.crashed]);
  } finally {
    await running.stop();
  }
  // If Redis hung just before, BullMQ may reopen a connection that was closed, and try for ever.
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

/** The entry point of one service in a process of its own. */
export async function runService(name: string, service: Type): Promise<void> {
  try {
    const settings = readSettings(process.env);
    if (!settings.databaseUrl)
      throw new Error(`To run apart, ${name} needs DATABASE_URL. pbc serve runs all services without it.`);
    await serveUntilStopped([service], settings, ({ url }) => console.log(`pbc ${name} is ready at ${url}`));
  } catch (error) {
    console.error(`pbc ${name}: ${messageOf(error)}`);
    process.exit(1);
  }
}
