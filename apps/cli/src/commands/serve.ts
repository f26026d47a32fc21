import { mkdir, readFile, writeFile } from 'node:fs/promises';
import type { Type } from '@nestjs/common';
import { Command, InvalidArgumentError } from 'commander';
import { ApiClient, routes } from '#contracts';
import {
  adminTokenFile,
  areTimesOfDay,
  BACKUP_DEFAULTS,
  DEFAULT_PORT,
  MOST_BACKUPS_KEPT,
  readSettings,
  type Settings,
  urlFile,
} from '#settings';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';

const text = commandText('serveCommand');

/** Loaded only when asked for: other commands start faster, and a single role takes less memory. */
const SERVICES = {
  intake: async (): Promise<Type> => (await import('#apps/intake')).IntakeModule,
  planner: async (): Promise<Type> => (await import('#apps/planner')).PlannerModule,
  dispatch: async (): Promise<Type> => (await import('#apps/dispatch')).DispatchModule,
  gateway: async (): Promise<Type> => (await import('#apps/gateway')).GatewayModule,
};

type Role = keyof typeof SERVICES;
const ROLES = Object.keys(SERVICES) as Role[];

export async function loadServices(roles: readonly Role[] = ROLES): Promise<Type[]> {
  const services: Type[] = [];
  for (const role of roles) services.push(await SERVICES[role]());
  return services;
}

function parseRoles(typed: string, earlier: Role[] = []): Role[] {
  const named = typed.split(',').map((role) => role.trim());
  const roles = ROLES.filter((role) => earlier.includes(role) || named.includes(role));
  if (named.every((name) => roles.some((role) => role === name))) return roles;
  throw new InvalidArgumentError(text.roles({ roles: ROLES.join(', ') }));
}

function parseTimes(typed: string): string {
  if (areTimesOfDay(typed)) return typed;
  throw new InvalidArgumentError(text.times);
}

/** An empty one would count as unset, and turn the backups off in silence. */
function parseFolder(typed: string): string {
  if (typed.trim()) return typed;
  throw new InvalidArgumentError(text.emptyFolder);
}

/** None if the data folder's token is missing, or has been revoked. */
async function signedInLink(url: string, { adminToken, dataFolder }: Settings): Promise<string | undefined> {
  try {
    const token = adminToken ?? (await readFile(adminTokenFile(dataFolder), 'utf8')).trim();
    await new ApiClient(url, token).call(routes.getAccess, {});
    return `${url}/#token=${encodeURIComponent(token)}`;
  } catch {
    return undefined;
  }
}

function fact(label: string, value: string): string {
  const width = Math.max(
    ...[text.servicesLabel, text.dataLabel, text.backupsLabel, text.tokenLabel].map(({ length }) => length),
  );
  return `  ${label.padEnd(width)}  ${value}`;
}

interface ServeOptions {
  data?: string;
  port?: number;
  host?: string;
  role?: Role[];
  backupFolder?: string;
  backupAt?: string;
  backupKeep?: number;
}

async function serve(options: ServeOptions): Promise<void> {
  const { env } = process;
  const settings = readSettings({
    ...env,
    PBC_DATA: options.data ?? env.PBC_DATA,
    PBC_PORT: options.port?.toString() ?? env.PBC_PORT,
    PBC_HOST: options.host ?? env.PBC_HOST,
    PBC_BACKUP_FOLDER: options.backupFolder ?? env.PBC_BACKUP_FOLDER,
    PBC_BACKUP_AT: options.backupAt ?? env.PBC_BACKUP_AT,
    PBC_BACKUP_KEEP: options.backupKeep?.toString() ?? env.PBC_BACKUP_KEEP,
  });
  // Output that goes to a file or a log collector must hold no secret.
  settings.isWatched = process.stdout.isTTY;
  const roles = options.role ?? ROLES;
  if (roles.length < ROLES.length && !settings.databaseUrl) {
    throw new Error(text.needsDatabase);
  }
  const { serveUntilStopped } = await import('#hosting');
  const { ScheduledBackupsModule } = await import('../operations/scheduled-backups.js');
  const services = [...(await loadServices(roles)), ScheduledBackupsModule];
  await serveUntilStopped(services, settings, async ({ url }) => {
    const { dataFolder, databaseUrl, adminToken, backups } = settings;
    const lines = [
      text.ready({ url }),
      fact(text.servicesLabel, roles.join(', ')),
      fact(text.dataLabel, databaseUrl ? 'DATABASE_URL' : dataFolder),
    ];
    if (backups) lines.push(fact(text.backupsLabel, backups.folder));
    if (roles.includes('gateway')) {
      lines.push(fact(text.tokenLabel, adminToken ? 'PBC_ADMIN_TOKEN' : adminTokenFile(dataFolder)));
      // Only a convenience for pbc commands on this machine, so a read-only folder is no fault.
      await mkdir(dataFolder, { recursive: true, mode: 0o700 })
        .then(() => writeFile(urlFile(dataFolder), `${url}\n`))
        .catch(() => undefined);
      const link = settings.isWatched && (await signedInLink(url, settings));
      if (link) lines.push('', text.link, `  ${link}`);
    }
    console.log(lines.join('\n'));
  });
}

export function serveCommand(): Command {
  return new Command('serve')
    .summary(text.summary)
    .description(text.description)
    .option('--data <folder>', text.data)
    .option('--port <number>', text.port({ port: DEFAULT_PORT }), wholeNumber(0, 65_535))
    .option('--host <address>', text.host)
    .option('--role <roles>', text.role({ roles: ROLES.join(', ') }), parseRoles)
    .option('--backup-folder <folder>', text.backupFolder, parseFolder)
    .option('--backup-at <time>', text.backupAt({ time: BACKUP_DEFAULTS.at }), parseTimes)
    .option(
      '--backup-keep <count>',
      text.backupKeep({ count: BACKUP_DEFAULTS.keep }),
      wholeNumber(1, MOST_BACKUPS_KEPT),
    )
    .addHelpText('after', `\n${text.environment}`)
    .action(serve);
}
