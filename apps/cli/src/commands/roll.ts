import type { Command } from 'commander';
import { routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeRoll } from '../describe-roll.js';
import { wholeNumber } from '../options.js';

async function roll(period: number | undefined, options: PlantOptions & { preview?: string }): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const open = period ?? (await client.call(routes.getStatus, { plant })).period + 1;
  const summary = await client.call(routes.roll, { plant, body: { open, preview: options.preview } });
  console.log(options.json ? JSON.stringify(summary, null, 2) : await describeRoll(client, plant));
}

export function rollCommand(): Command {
  return plantCommand('roll')
    .summary('close this period and open the next')
    .description(
      'Carries unfinished work to the express lists, plans again, and releases the next batch. A roll cannot be undone.',
    )
    .argument(
      '[period]',
      'the period to open; name it in scripts, where a repeat must do nothing (default: the next)',
      wholeNumber(1),
    )
    .option('--preview <id>', 'release exactly the batch that pbc next showed')
    .action(roll);
}
