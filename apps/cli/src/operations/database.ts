import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { readSettings } from '#settings';
import { commandText } from '../language.js';

const text = commandText('backupCommands');

export interface DatabaseOptions {
  data?: string;
}

/** A command that works on the database itself, whether or not the services run. */
export function databaseCommand(name: string): Command {
  return new Command(name).option('--data <folder>', text.data);
}

/** Calls `work` with the database's url and a name for it. An embedded one is started for the time if need be. */
export async function usingDatabase<T>(
  { data }: DatabaseOptions,
  ifMissing: 'create' | 'refuse',
  work: (url: string, name: string) => Promise<T>,
): Promise<T> {
  const { env } = process;
  const { databaseUrl, dataFolder } = readSettings(
    data ? { PBC_DATA: data } : { PBC_DATA: env.PBC_DATA, DATABASE_URL: env.DATABASE_URL },
  );
  if (databaseUrl) return work(databaseUrl, 'DATABASE_URL');
  const { runningEmbeddedUrl, startEmbeddedPostgres } = await import('#store');
  if (ifMissing === 'refuse' && !existsSync(join(dataFolder, 'postgres')))
    throw new Error(text.noDatabase({ folder: dataFolder }));
  const running = await runningEmbeddedUrl(dataFolder);
  if (running) return work(running, dataFolder);
  const embedded = await startEmbeddedPostgres(dataFolder);
  try {
    return await work(embedded.url, dataFolder);
  } finally {
    await embedded.stop();
  }
}
