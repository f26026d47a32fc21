import { mkdir, readFile, writeFile } from 'node:fs/promises';
import type { Type } from '@nestjs/common';
import { Command, InvalidArgumentError } from 'commander';
import { ApiClient, routes } from '#contracts';
import { adminTokenFile, DEFAULT_PORT, readSettings, type Settings, urlFile } from '#settings';
import { wholeNumber } from '../options.js';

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

function parseRoles(text: string, earlier: Role[] = []): Role[] {
  const named = text.split(',').map((role) => role.trim());
  const roles = ROLES.filter((role) => earlier.includes(role) || named.includes(role));
  if (named.every((name) => roles.some((role) => role === name))) return roles;
  throw new InvalidArgumentError(`The roles are ${ROLES.join(', ')}.`);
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

async function serve(options: { data?: string; port?: number; host?: string; role?: Role[] }): Promise<void> {
  const { env } = process;
  const settings = readSettings({
    ...env,
    PBC_DATA: options.data ?? env.PBC_DATA,
    PBC_PORT: options.port?.toString() ?? env.PBC_PORT,
    PBC_HOST: options.host ?? env.PBC_HOST,
  });
  // Output that goes to a file or a log collector must hold no secret.
  settings.isWatched = process.stdout.isTTY;
  const roles = options.role ?? ROLES;
  if (roles.length < ROLES.length && !settings.databaseUrl) {
    throw new Error('--role needs DATABASE_URL, because the embedded database serves only one process.');
  }
  const { serveUntilStopped } = await import('#hosting');
  await serveUntilStopped(await loadServices(roles), settings, async ({ url }) => {
    const { dataFolder, databaseUrl, adminToken } = settings;
    const lines = [
      `pbc is ready at ${url}`,
      `  services     ${roles.join(', ')}`,
      `  data         ${databaseUrl ? 'DATABASE_URL' : dataFolder}`,
    ];
    if (roles.includes('gateway')) {
      lines.push(`  admin token  ${adminToken ? 'PBC_ADMIN_TOKEN' : adminTokenFile(dataFolder)}`);
      // Only a convenience for pbc commands on this machine, so a read-only folder is no fault.
      await mkdir(dataFolder, { recursive: true, mode: 0o700 })
        .then(() => writeFile(urlFile(dataFolder), `${url}\n`))
        .catch(() => undefined);
      const link = settings.isWatched && (await signedInLink(url, settings));
      if (link) lines.push('', 'Open this link, which signs you in as admin:', `  ${link}`);
    }
    console.log(lines.join('\n'));
  });
}

export function serveCommand(): Command {
  return new Command('serve')
    .summary('run the planner')
    .description(
      'Runs the planner until it is stopped. With no settings, all services share one process and an embedded PostgreSQL.',
    )
    .option(
      '--data <folder>',
      'where the embedded database and the first admin token are kept (default: ~/.pbc)',
    )
    .option('--port <number>', `0 takes any free port (default: ${DEFAULT_PORT})`, wholeNumber(0, 65_535))
    .option('--host <address>', '0.0.0.0 serves the whole network (default: 127.0.0.1)')
    .option('--role <roles>', `run only some of ${ROLES.join(', ')}`, parseRoles)
    .addHelpText(
      'after',
      `
Environment:
  PBC_ADMIN_TOKEN  the admin token; if unset, one is made on first start
  DATABASE_URL     an outside PostgreSQL in place of the embedded one
  REDIS_URL        Redis for the job queue in place of PostgreSQL
  KAFKA_BROKERS    host:port,… to read events from Kafka and publish releases there
  PBC_LOG_LEVEL    debug, info, warn, error or silent; logs are JSON on standard error

docs/operations.md and docs/kafka.md have the rest.`,
    )
    .action(serve);
}
