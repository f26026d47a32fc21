export interface TimeOfDay {
  hour: number;
  minute: number;
}

export interface BackupSchedule {
  folder: string;
  /** In the process's time zone. */
  times: TimeOfDay[];
  keep: number;
}

export interface DatedFile {
  name: string;
  madeAt: Date;
}

/** The clocks of replicas may differ by this much. A file from later still was made while a clock was wrong. */
const CLOCK_SLACK_MS = 3_600_000;

const NAME = /^pbc-([0-9a-f]{8})-(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d)Z\.pbc\.gz$/;
const PARTIAL = /\.[0-9a-f]{8}\.partial$/;

/** In UTC, so that names sort by time through a change of the clocks, and without the colons that Windows forbids. */
export function backupName(database: string, madeAt: Date): string {
  return `pbc-${database}-${madeAt.toISOString().slice(0, 19).replaceAll(':', '')}Z.pbc.gz`;
}

function datedFile(name: string, database: string): DatedFile[] {
  const [, of, day, ...time] = NAME.exec(name) ?? [];
  const madeAt = new Date(`${day}T${time.join(':')}Z`);
  return of === database && !Number.isNaN(madeAt.getTime()) ? [{ name, madeAt }] : [];
}

/** The scheduled backups of this database among a folder's files, newest first. */
export function backupsAmong(names: string[], database: string, now: Date): DatedFile[] {
  return names
    .flatMap((name) => datedFile(name, database))
    .filter(({ madeAt }) => madeAt.getTime() <= now.getTime() + CLOCK_SLACK_MS)
    .sort((a, b) => b.madeAt.getTime() - a.madeAt.getTime());
}

/** Whether a scheduled time has come since the newest backup. However many have, one backup makes up for them. */
export function isBackupDue(times: TimeOfDay[], newest: Date | undefined, now: Date): boolean {
  if (!newest) return true;
  return [0, 1].some((daysAgo) =>
    times.some(({ hour, minute }) => {
      const due = new Date(now.getFullYear(), now.getMonth(), now.getDate() - daysAgo, hour, minute);
      return newest < due && due <= now;
    }),
  );
}

/** What can go once `made` is sound: the backups past the number kept, and what killed processes left half written. */
export function filesToPrune(names: string[], database: string, made: DatedFile, keep: number): string[] {
  const others = backupsAmong(names, database, made.madeAt).filter(({ name }) => name !== made.name);
  const partials = names.filter(
    (name) => PARTIAL.test(name) && datedFile(name.replace(PARTIAL, ''), database).length > 0,
  );
  return [...others.slice(keep - 1).map(({ name }) => name), ...partials];
}
