import { Command } from 'commander';
import { counted, type DeadLetter, Refusal, routes } from '#contracts';
import { connect, connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { wholeNumber } from '../options.js';
import { printable, show } from '../print.js';

const MOST = 10_000;

type Options = PlantOptions & { strays?: boolean };

interface Letters {
  list(limit: number): Promise<{ total: number; deadLetters: DeadLetter[] }>;
  replay(id: string): Promise<unknown>;
  discard(id: string): Promise<DeadLetter>;
}

function lettersCommand(name: string): Command {
  return plantCommand(name).option('--strays', 'the Kafka messages that named no known plant; for an admin');
}

async function lettersOf(options: Options): Promise<Letters> {
  if (options.strays) {
    const client = connect(options);
    return {
      list: (limit) => client.call(routes.listStrayLetters, { query: { limit } }),
      replay: (id) => client.call(routes.replayStrayLetter, { id }),
      discard: (id) => client.call(routes.discardStrayLetter, { id }),
    };
  }
  const { client, plant } = await connectToPlant(options);
  return {
    list: (limit) => client.call(routes.listDeadLetters, { plant, query: { limit } }),
    replay: (id) => client.call(routes.replayDeadLetter, { plant, id }),
    discard: (id) => client.call(routes.discardDeadLetter, { plant, id }),
  };
}

function list(): Command {
  return lettersCommand('list')
    .description('Lists rejected events with their causes, newest first.')
    .option('--limit <count>', 'the most to show', wholeNumber(1, MOST), 20)
    .action(async (options: Options & { limit: number }) => {
      const page = await (await lettersOf(options)).list(options.limit);
      const entries = page.deadLetters.map(({ id, receivedAt, origin, reason, body }) =>
        [`${id}  ${receivedAt}  ${origin}`, `  ${reason}`, `  ${body.slice(0, 300)}`]
          .map(printable)
          .join('\n'),
      );
      show(options, page, () => [...entries, `${counted(page.total, 'dead letter')}.`].join('\n\n'));
    });
}

function replay(): Command {
  return lettersCommand('replay')
    .description('Tries rejected events again, for example after adding the product that they name.')
    .argument('[ids...]', 'default: all, oldest first')
    .action(async (named: string[], options: Options) => {
      const letters = await lettersOf(options);
      const page = named.length > 0 ? undefined : await letters.list(MOST);
      const ids = page?.deadLetters.map(({ id }) => id).reverse() ?? named;
      const failed: { id: string; reason: string }[] = [];
      for (const id of ids) {
        await letters.replay(id).catch((error: unknown) => {
          if (!(error instanceof Refusal) || ![404, 422].includes(error.status)) throw error;
          failed.push({ id, reason: error.message });
        });
      }
      const replayed = ids.length - failed.length;
      show(options, { replayed, failed }, () =>
        [
          `${replayed} of ${ids.length} went in.`,
          ...failed.map(({ id, reason }) => printable(`  ${id}: ${reason}`)),
        ].join('\n'),
      );
      if (failed.length > 0) process.exitCode = 1;
    });
}

function discard(): Command {
  return lettersCommand('discard')
    .description('Gives up on a rejected event.')
    .argument('<id>')
    .action(async (id: string, options: Options) => {
      const letter = await (await lettersOf(options)).discard(id);
      show(options, letter, () => `Discarded ${letter.id}.`);
    });
}

export function deadLettersCommand(): Command {
  return new Command('dead-letters')
    .summary('list, replay and discard rejected events')
    .description(
      'A rejected event is kept, with its cause, until it is replayed, sent again mended, or discarded.',
    )
    .addCommand(list(), { isDefault: true })
    .addCommand(replay())
    .addCommand(discard());
}
