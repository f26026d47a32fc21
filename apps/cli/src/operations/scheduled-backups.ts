import { Injectable, Module, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { messageOf } from '#contracts';
import { Metrics, Repeater, Runtime, within } from '#hosting';
import { BackupFolder, Store } from '#store';

const LOOK_MS = 30_000;
const RETRY_MS = 300_000;
/** A folder on a network can hang, and must not hold up a shutdown. */
const PATIENCE_MS = 5_000;

/** Makes the backups that are due, if the settings name a folder. No failure of theirs stops anything else. */
@Injectable()
class ScheduledBackups implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly folder: BackupFolder | undefined;
  private readonly stopping = new AbortController();
  private readonly repeater = new Repeater(
    LOOK_MS,
    () => this.backUpIfDue(),
    (error) => this.fail(error),
  );
  private readonly failures = this.metrics.counter(
    'backup_failures_total',
    'Scheduled backups that failed.',
    [],
  );
  private retryAt = 0;
  /** Kept here, so that scrapes do not pile up on a folder that hangs. */
  private newest: Date | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly metrics: Metrics,
    store: Store,
  ) {
    const { backups, databaseUrl } = runtime.settings;
    this.folder = backups && new BackupFolder(store, databaseUrl, backups);
    metrics.gauge(
      'backup_last_success_timestamp_seconds',
      'When the newest scheduled backup was made; 0 if none has been found.',
      [],
      () => (backups ? [[{}, (this.newest?.getTime() ?? 0) / 1000]] : []),
    );
  }

  onApplicationBootstrap(): void {
    if (this.folder) this.repeater.poke();
  }

  /** A backup that is under way is dropped: it stays due. */
  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await within(PATIENCE_MS, () => this.repeater.stop()).catch(() => undefined);
  }

  private async backUpIfDue(): Promise<void> {
    if (!this.folder || performance.now() < this.retryAt) return;
    this.newest = await this.folder.newest(new Date());
    const made = await this.folder.backUpIfDue(new Date(), this.stopping.signal);
    if (!made) return;
    this.newest = await this.folder.newest(new Date());
    const { log } = this.runtime;
    log.info({ file: made.file, pruned: made.pruned }, 'Made a backup');
    for (const error of made.pruneErrors)
      log.warn({ cause: messageOf(error) }, 'Could not remove an old backup');
  }

  private fail(error: unknown): void {
    if (this.stopping.signal.aborted) return;
    this.failures.inc();
    this.retryAt = performance.now() + RETRY_MS;
    const { log, settings } = this.runtime;
    log.error(
      { folder: settings.backups?.folder, cause: messageOf(error) },
      `A backup failed, and is tried again in ${RETRY_MS / 60_000} minutes`,
    );
  }
}

@Module({ providers: [ScheduledBackups] })
export class ScheduledBackupsModule {}
