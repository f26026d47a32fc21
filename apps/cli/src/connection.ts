import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { ApiClient, type CallOptions, Refusal, type ReplyOf, routes, type RouteSpec } from '#contracts';
import { adminTokenFile, dataFolderOf, DEFAULT_PORT, urlFile } from '#settings';
import { commandText, isForProgram, language } from './language.js';

const text = commandText('connection');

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
    .optionsGroup(text.group)
    .addOption(new Option('--url <url>', text.url).env('PBC_URL'))
    .addOption(new Option('--token <token>', text.token).env('PBC_TOKEN'))
    .addOption(new Option('--data <folder>', text.data).env('PBC_DATA'))
    .optionsGroup('Options:')
    .option('--json', text.json);
}

/** A command about one plant of a running server. */
export function plantCommand(name: string): Command {
  return serverCommand(name).addOption(new Option('--plant <id>', text.plant).env('PBC_PLANT'));
}

function contentsOf(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8').trim() || undefined;
  } catch {
    return undefined;
  }
}

export class NoServer extends Error {}

/** Says what to do when the server is not there. */
class Connection extends ApiClient {
  override async call<R extends RouteSpec>(route: R, options: CallOptions<R>): Promise<ReplyOf<R>> {
    try {
      return await super.call(route, options);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new NoServer(text.noServer({ url: this.url, cause: code ?? message }), { cause: error });
    }
  }
}

export function connect(options: ServerOptions): ApiClient {
  const folder = dataFolderOf(options.data);
  const local = contentsOf(urlFile(folder)) ?? `http://127.0.0.1:${DEFAULT_PORT}`;
  const url = options.url || local;
  if (!/^https?:\/\//.test(url) || !URL.canParse(url))
    throw new Error(text.badUrl({ example: `http://127.0.0.1:${DEFAULT_PORT}`, url }));
  // This folder's admin token is not offered to some other server.
  const isLocal = new URL(url.replace('//localhost', '//127.0.0.1')).origin === new URL(local).origin;
  const token =
    (options.token || process.env.PBC_ADMIN_TOKEN)?.trim() ||
    (isLocal ? contentsOf(adminTokenFile(folder)) : undefined);
  if (!token) {
    const hint = isLocal ? ` ${text.noTokenFile({ file: adminTokenFile(folder) })}` : '';
    throw new Error(text.noToken + hint);
  }
  if (!/^[\x21-\x7e]+$/.test(token)) throw new Error(text.badToken);
  return new Connection(url, token, isForProgram(options) ? undefined : language);
}

export async function connectToPlant(options: PlantOptions): Promise<{ client: ApiClient; plant: string }> {
  const client = connect(options);
  if (options.plant) return { client, plant: options.plant };
  const ids = (await client.call(routes.listPlants, {})).plants.map(({ id }) => id);
  if (ids.length === 0) throw new Error(text.noPlant);
  if (ids.length > 1) throw new Error(text.whichPlant({ plants: ids.join(', ') }));
  return { client, plant: ids[0] };
}
