import { Command } from 'commander';
import { type DeadLetter, Refusal, routes } from '#contracts';
import { connect, connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { stamp } from '../dates.js';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';
import { printable, show } from '../print.js';
import { sharedHelp } from '../words.js';

const text = commandText('deadLettersCommand');

const MOST = 10_000;

type Options = PlantOptions & { strays?: boolean };

type Page = { total: number; deadLetters: DeadLetter[] };

interface Letters {
  page(query: { offset: number; limit: number }): Promise<Page>;
  get(id: string): Promise<DeadLetter>;
  replay(id: string): Promise<unknown>;
  discard(id: string): Promise<DeadLetter>;
}

function lettersCommand(name: string): Command {
  return plantCommand(name).option('--strays', text.strays);
}

async function lettersOf(options: Options): Promise<Letters> {
  if (options.strays) {
    const client = connect(options);
    return {
      page: (query) => client.call(routes.listStrayLetters, { query }),
      get: (id) => client.call(routes.getStrayLetter, { id }),
      replay: (id) => client.call(routes.replayStrayLetter, { id }),
      discard: (id) => client.call(routes.discardStrayLetter, { id }),
    };
  }
  const { client, plant } = await connectToPlant(options);
  return {
    page: (query) => client.call(routes.listDeadLetters, { plant, query }),
    get: (id) => client.call(routes.getDeadLetter, { plant, id }),
    replay: (id) => client.call(routes.replayDeadLetter, { plant, id }),
    discard: (id) => client.call(routes.discardDeadLetter, { plant, id }),
  };
}

/** The server may end a large page early. */
async function newest(letters: Letters, most: number): Promise<Page> {
  const byId = new Map<string, DeadLetter>();
  for (let offset = 0; ;) {
    const { total, deadLetters } = await letters.page({ offset, limit: most - offset });
    for (const letter of deadLetters) byId.set(letter.id, letter);
    offset += deadLetters.length;
    if (deadLetters.length === 0 || offset >= Math.min(most, total))
      return { total, deadLetters: [...byId.values()] };
  }
}

function list(): Command {
  return lettersCommand('list')
    .description(text.list)
    .option('--limit <count>', sharedHelp.limit, wholeNumber(1, MOST), 20)
    .action(async (options: Options & { limit: number }) => {
      const page = await newest(await lettersOf(options), options.limit);
      const entries = page.deadLetters.map(({ id, receivedAt, origin, reason, body }) =>
        [`${id}  ${stamp(receivedAt)}  ${origin}`, `  ${reason}`, `  ${body.slice(0, 300)}`]
          .map(printable)
          .join('\n'),
      );
      show(options, page, () => [...entries, text.total({ count: page.total })].join('\n\n'));
    });
}

function showOne(): Command {
  return lettersCommand('show')
    .description(text.show)
    .argument('<id>')
    .action(async (id: string, options: Options) => {
      const letter = await (await lettersOf(options)).get(id);
      show(options, letter, () => letter.body.split('\n').map(printable).join('\n'));
    });
}

function replay(): Command {
  return lettersCommand('replay')
    .description(text.replay)
    .argument('[ids...]', text.ids)
    .action(async (named: string[], options: Options) => {
      const letters = await lettersOf(options);
      const page = named.length > 0 ? undefined : await newest(letters, MOST);
      const ids = page?.deadLetters.map(({ id }) => id).reverse() ?? named;
      const failed: { id: string; reason: string; code: unknown }[] = [];
      for (const id of ids) {
        await letters.replay(id).catch((error: unknown) => {
          if (!(error instanceof Refusal) || ![404, 422].includes(error.status)) throw error;
          failed.push({ id, reason: error.message, code: error.extensions.code });
        });
      }
      const replayed = ids.length - failed.length;
      show(options, { replayed, failed }, () =>
        [
          text.replayed({ count: replayed, total: ids.length }),
          ...failed.map(({ id, reason }) => printable(`  ${id}: ${reason}`)),
        ].join('\n'),
      );
      if (failed.length > 0) process.exitCode = 1;
    });
}

function discard(): Command {
  return lettersCommand('discard')
    .description(text.discard)
    .argument('<id>')
    .action(async (id: string, options: Options) => {
      const letter = await (await lettersOf(options)).discard(id);
      show(options, letter, () => text.discarded({ id: letter.id }));
    });
}

export function deadLettersCommand(): Command {
  return new Command('dead-letters')
    .summary(text.summary)
    .description(text.description)
    .addCommand(list(), { isDefault: true })
    .addCommand(showOne())
    .addCommand(replay())
    .addCommand(discard());
}
