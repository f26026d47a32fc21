import type { Command } from 'commander';
import { routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeRoll } from '../describe-roll.js';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';
import { showLookedUp } from '../print.js';
import { sharedHelp } from '../words.js';

const text = commandText('rollCommand');

async function roll(
  period: number | undefined,
  options: PlantOptions & { preview?: string; tardiness?: boolean },
): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const open = period ?? (await client.call(routes.getStatus, { plant })).period + 1;
  const summary = await client.call(routes.roll, { plant, body: { open, preview: options.preview } });
  await showLookedUp(options, summary, () => describeRoll(client, plant, options));
}

export function rollCommand(): Command {
  return plantCommand('roll')
    .summary(text.summary)
    .description(text.description)
    .argument('[period]', text.period, wholeNumber(1))
    .option('--preview <id>', text.preview)
    .option('--tardiness', sharedHelp.tardiness)
    .action(roll);
}
