import { Command } from 'commander';
import { Refusal, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { wholeNumber } from '../options.js';
import { plural, printable, show } from '../print.js';

const MOST = 10_000;

function list(): Command {
  return plantCommand('list')
    .description('Lists rejected events with their causes, newest first.')
    .option('--limit <count>', 'the most to show', wholeNumber(1, MOST), 20)
    .action(async (options: PlantOptions & { limit: number }) => {
      const { client, plant } = await connectToPlant(options);
      const page = await client.call(routes.listDeadLetters, { plant, query: { limit: options.limit } });
      const entries = page.deadLetters.map(({ id, receivedAt, origin, reason, body }) =>
        [`${id}  ${receivedAt}  ${origin}`, `  ${reason}`, `  ${body.slice(0, 300)}`]
          .map(printable)
          .join('\n'),
      );
      show(options, page, () => [...entries, `${plural(page.total, 'dead letter')}.`].join('\n\n'));
    });
}

function replay(): Command {
  return plantCommand('replay')
    .description('Tries rejected events again, for example after adding the product that they name.')
    .argument('[ids...]', 'default: all, oldest first')
    .action(async (named: string[], options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const page =
        named.length > 0
          ? undefined
          : await client.call(routes.listDeadLetters, { plant, query: { limit: MOST } });
      const ids = page?.deadLetters.map(({ id }) => id).reverse() ?? named;
      const failed: { id: string; reason: string }[] = [];
      for (const id of ids) {
        await client.call(routes.replayDeadLetter, { plant, id }).catch((error: unknown) => {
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
  return plantCommand('discard')
    .description('Gives up on a rejected event.')
    .argument('<id>')
    .action(async (id: string, options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const letter = await client.call(routes.discardDeadLetter, { plant, id });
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
