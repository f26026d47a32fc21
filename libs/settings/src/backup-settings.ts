import { resolve } from 'node:path';
import { z } from 'zod';
import { phrases, rule, WordedError } from '#language';
import { type Environment, readVariables, whole } from './variables.js';

const text = phrases('backupSetting');

export const BACKUP_DEFAULTS = { at: '02:00', keep: 7 };
export const MOST_BACKUPS_KEPT = 10_000;

const TIME = /^([01]?\d|2[0-3]):[0-5]\d$/;

export const areTimesOfDay = (given: string): boolean =>
  given.split(',').every((time) => TIME.test(time.trim()));

const schema = z.object({
  PBC_BACKUP_FOLDER: z.string().optional(),
  PBC_BACKUP_AT: z.string().refine(areTimesOfDay, rule(text.notTimes)).optional(),
  PBC_BACKUP_KEEP: whole(1, MOST_BACKUPS_KEPT).optional(),
});

export interface BackupSettings {
  folder: string;
  times: { hour: number; minute: number }[];
  keep: number;
}

export function readBackupSettings(given: Environment): BackupSettings | undefined {
  const {
    PBC_BACKUP_FOLDER: folder,
    PBC_BACKUP_AT: at,
    PBC_BACKUP_KEEP: keep,
  } = readVariables(schema, given);
  if (folder === undefined) {
    if (at !== undefined || keep !== undefined) throw new WordedError(text.noFolder);
    return undefined;
  }
  const times = (at ?? BACKUP_DEFAULTS.at).split(',').map((time) => {
    const [hour, minute] = time.split(':').map(Number);
    return { hour, minute };
  });
  return { folder: resolve(folder), times, keep: keep ?? BACKUP_DEFAULTS.keep };
}
