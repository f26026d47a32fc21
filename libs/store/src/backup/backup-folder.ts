import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Store } from '../store.js';
import { backUp } from './back-up.js';
import { verifyBackup } from './restore.js';
import { backupName, backupsAmong, type BackupSchedule, filesToPrune, isBackupDue } from './schedule.js';

export interface MadeBackup {
  file: string;
  pruned: string[];
  /** Why old files could not be removed. The backup itself is sound. */
  pruneErrors: unknown[];
}

/**
 * The scheduled backups of one database. The files' names are the only record, so restarts and replicas agree. They
 * name the database too: a new, empty one must not prune the backups of the one that was lost.
 */
export class BackupFolder {
  private identity: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly url: string,
    private readonly schedule: BackupSchedule,
  ) {}

  async newest(now: Date): Promise<Date | undefined> {
    return backupsAmong(await this.names(), await this.database(), now).at(0)?.madeAt;
  }

  /** Resolves with nothing if none is due, or if another process is making it. */
  async backUpIfDue(now: Date, signal?: AbortSignal): Promise<MadeBackup | undefined> {
    const isDue = async (): Promise<boolean> => isBackupDue(this.schedule.times, await this.newest(now), now);
    if (!(await isDue())) return undefined;
    return this.store.exclusively('backup', 'skip', async () =>
      (await isDue()) ? this.backUpAndPrune(now, signal) : undefined,
    );
  }

  private async backUpAndPrune(madeAt: Date, signal?: AbortSignal): Promise<MadeBackup> {
    const { folder, keep } = this.schedule;
    const database = await this.database();
    const name = backupName(database, madeAt);
    const file = join(folder, name);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await backUp(this.url, file, null, { signal, verify: verifyBackup });
    const made: MadeBackup = { file, pruned: [], pruneErrors: [] };
    for (const old of filesToPrune(await this.names(), database, { name, madeAt }, keep)) {
      await rm(join(folder, old)).then(
        () => made.pruned.push(old),
        (error: unknown) => made.pruneErrors.push(error),
      );
    }
    return made;
  }

  private async database(): Promise<string> {
    return (this.identity ??= await this.store.identity());
  }

  private names(): Promise<string[]> {
    return readdir(this.schedule.folder).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return [];
      throw error;
    });
  }
}
