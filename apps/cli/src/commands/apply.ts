import type { Command } from 'commander';
import { type PlantInput, routes } from '#contracts';
import { connect, plantCommand, type PlantOptions } from '../connection.js';
import { show } from '../print.js';
import { readDocument } from '../read-document.js';

async function apply(file: string, options: PlantOptions): Promise<void> {
  const document = await readDocument(file);
  if (typeof document !== 'object' || document === null || Array.isArray(document)) {
    throw new Error(
      `${file} must hold one plant, with fields such as id and stages. pbc init writes an example.`,
    );
  }
  const plant = options.plant ?? (document as { id?: unknown }).id;
  if (typeof plant !== 'string')
    throw new Error(`${file} has no id in text. Add one, such as "id: my-plant", or give --plant.`);
  const summary = await connect(options).call(routes.putPlant, { plant, body: document as PlantInput });
  show(options, summary, () => {
    const open = summary.period === 0 ? 'No period is open yet.' : `Period ${summary.period} is open.`;
    return `Applied ${plant}: ${summary.stages.map(({ id }) => id).join(' → ')}. ${open}`;
  });
}

export function applyCommand(): Command {
  return plantCommand('apply')
    .summary('create or edit a plant from a file')
    .description(
      'Creates a plant, or replaces its settings. An edit that would strand open work is refused with the reason.',
    )
    .argument('<file>', 'YAML or JSON; - is standard input')
    .action(apply);
}
