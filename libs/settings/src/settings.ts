import { z } from 'zod';
import { type Phrase, phrases, WordedError } from '#language';
import { type BackupSettings, readBackupSettings } from './backup-settings.js';
import { dataFolderOf } from './data-folder.js';
import { type KafkaSettings, readKafkaSettings } from './kafka-settings.js';
import { type Environment, readVariables, whole } from './variables.js';

const text = phrases('setting');

export const DEFAULT_PORT = 8480;

const schema = z.object({
  PBC_DATA: z.string().optional(),
  PBC_HOST: z.string().default('127.0.0.1'),
  PBC_PORT: whole(0, 65_535).default(DEFAULT_PORT),
  PBC_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  PBC_REPLAN_DELAY_MS: whole(0, 3_600_000).default(300),
  PBC_OUTBOX_HOURS: whole(1, 24 * 366).default(24),
  PBC_RETENTION_DAYS: whole(1, 36_600).optional(),
  PBC_REQUESTS_PER_SECOND: whole(1, 1_000_000).default(5_000),
  PBC_OPEN_STREAMS: whole(1, 1_000_000).default(5_000),
});

export interface Settings {
  dataFolder: string;
  host: string;
  port: number;
  logLevel: z.output<typeof schema>['PBC_LOG_LEVEL'];
  /** Left out, an embedded server runs in the data folder. */
  databaseUrl?: string;
  redisUrl?: string;
  kafka?: KafkaSettings;
  /** Left out, `pbc serve` makes no backups. */
  backups?: BackupSettings;
  adminToken?: string;
  replanDelayMs: number;
  outboxHours: number;
  /** Left out, every event is kept. */
  retentionDays?: number;
  requestsPerSecond: number;
  openStreams: number;
  /** A person reads what the process prints, and is given a link that signs them in. */
  isWatched?: boolean;
}

/** Checked apart from the schema, whose messages would quote the password. */
function secret(
  given: Environment,
  name: string,
  form: RegExp,
  refusal: (name: string) => Phrase,
): string | undefined {
  const value = given[name];
  if (value !== undefined && !form.test(value)) throw new WordedError(refusal(name));
  return value;
}

const notUrlLike =
  (example: string) =>
  (name: string): Phrase =>
    text.notUrl({ name, example });

/** A variable that is set to nothing counts as unset, as container tools often leave them. */
export function readSettings(environment: Environment): Settings {
  const given = Object.fromEntries(
    Object.entries(environment).map(([name, value]) => [name, value?.trim() || undefined]),
  );
  const value = readVariables(schema, given);
  return {
    dataFolder: dataFolderOf(value.PBC_DATA),
    host: value.PBC_HOST,
    port: value.PBC_PORT,
    logLevel: value.PBC_LOG_LEVEL,
    databaseUrl: secret(
      given,
      'DATABASE_URL',
      /^postgres(ql)?:\/\//,
      notUrlLike('postgres://user:password@host/database'),
    ),
    redisUrl: secret(given, 'REDIS_URL', /^rediss?:\/\//, notUrlLike('redis://host:6379')),
    kafka: readKafkaSettings(given),
    backups: readBackupSettings(given),
    adminToken: secret(given, 'PBC_ADMIN_TOKEN', /^[\x21-\x7e]+$/, (name) => text.notPrintable({ name })),
    replanDelayMs: value.PBC_REPLAN_DELAY_MS,
    outboxHours: value.PBC_OUTBOX_HOURS,
    retentionDays: value.PBC_RETENTION_DAYS,
    requestsPerSecond: value.PBC_REQUESTS_PER_SECOND,
    openStreams: value.PBC_OPEN_STREAMS,
  };
}
