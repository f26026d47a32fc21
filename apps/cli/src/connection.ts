import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { ApiClient, type CallOptions, Refusal, type ReplyOf, routes, type RouteSpec } from '#contracts';
import { adminTokenFile, dataFolderOf, DEFAULT_PORT, urlFile } from '#settings';

export interface ServerOptions {
  url?: string;
  token?: string;
  data?: string;
  json?: boolean;
}

export interface PlantOptions extends ServerOptions {
  plant?: string;
}

/** A command that talks to a running server. */
export function serverCommand(name: string): Command {
  return new Command(name)
    .optionsGroup('Server options:')
    .addOption(
      new Option('--url <url>', 'the gateway; default: the one that runs on the data folder').env('PBC_URL'),
    )
    .addOption(
      new Option('--token <token>', "default: PBC_ADMIN_TOKEN, or the data folder's admin token").env(
        'PBC_TOKEN',
      ),
    )
    .addOption(
      new Option('--data <folder>', 'the data folder of a pbc serve on this machine; default: ~/.pbc').env(
        'PBC_DATA',
      ),
    )
    .optionsGroup('Options:')
    .option('--json', "print the server's reply as JSON");
}

/** A command about one plant of a running server. */
export function plantCommand(name: string): Command {
  return serverCommand(name).addOption(
    new Option('--plant <id>', 'needed when there is more than one').env('PBC_PLANT'),
  );
}

function contentsOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8').trim() || undefined;
  } catch {
    return undefined;
  }
}

/** Says what to do when the server is not there. */
class Connection extends ApiClient {
  override async call<R extends RouteSpec>(route: R, options: CallOptions<R>): Promise<ReplyOf<R>> {
    try {
      return await super.call(route, options);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new Error(
        `No pbc server answers at ${this.url} (${code ?? message}). Start one with pbc serve, or give --url or --data.`,
        { cause: error },
      );
    }
  }
}

export function connect(options: ServerOptions): ApiClient {
  const folder = dataFolderOf(options.data);
  const local = contentsOf(urlFile(folder)) ?? `http://127.0.0.1:${DEFAULT_PORT}`;
  const url = options.url || local;
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new Error(`--url must be like http://127.0.0.1:${DEFAULT_PORT}, but is "${url}".`);
  // This folder's admin token is not offered to some other server.
  const isLocal = new URL(url.replace('//localhost', '//127.0.0.1')).origin === new URL(local).origin;
  const token =
    (options.token || process.env.PBC_ADMIN_TOKEN)?.trim() ||
    (isLocal ? contentsOf(adminTokenFile(folder)) : undefined);
  if (!token) {
    const hint = isLocal
      ? ` ${adminTokenFile(folder)} cannot be read: run pbc serve first, or give its --data.`
      : '';
    throw new Error(`No token: give --token or set PBC_TOKEN.${hint}`);
  }
  if (!/^[\x21-\x7e]+$/.test(token)) throw new Error('The token has spaces or characters that no token has.');
  return new Connection(url, token);
}

export async function connectToPlant(options: PlantOptions): Promise<{ client: ApiClient; plant: string }> {
  const client = connect(options);
  if (options.plant) return { client, plant: options.plant };
  const ids = (await client.call(routes.listPlants, {})).plants.map(({ id }) => id);
  if (ids.length === 0)
    throw new Error('There is no plant yet. Write one with pbc init, then run pbc apply plant.yaml.');
  if (ids.length > 1) throw new Error(`Choose a plant with --plant: ${ids.join(', ')}.`);
  return { client, plant: ids[0] };
}
