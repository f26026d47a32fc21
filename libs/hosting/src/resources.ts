import { type Logger } from 'pino';
import { causeOf } from '#contracts';
import { phrases, WordedError } from '#language';
import { startEmbeddedPostgres, Store } from '#store';
import { Runtime } from './runtime.js';
import type { Settings } from '#settings';

const text = phrases('startUp');

export interface Resources {
  runtime: Runtime;
  store: Store;
  close: () => Promise<void>;
}

/** Opens the database, first starting the embedded one if no other is set. */
export async function openResources(
  settings: Settings,
  log: Logger,
  onCrash: (error: Error) => void,
): Promise<Resources> {
  const embedded = settings.databaseUrl
    ? undefined
    : await startEmbeddedPostgres(settings.dataFolder, { onCrash });
  const databaseUrl = settings.databaseUrl ?? embedded?.url ?? '';
  try {
    const store = await Store.open(databaseUrl, (error) =>
      log.warn({ cause: error.message }, 'A database connection broke'),
    );
    const close = async (): Promise<void> => {
      await store.close().finally(() => embedded?.stop());
    };
    return { runtime: new Runtime({ ...settings, databaseUrl }, log), store, close };
  } catch (error) {
    await embedded?.stop();
    const unusable = embedded ? text.embeddedUnusable : text.databaseUnusable;
    throw new WordedError(unusable({ cause: causeOf(error) }), { cause: error });
  }
}
