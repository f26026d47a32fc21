import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { check, describeFaults, fields } from '#contracts';
import { STARTER_ORDERS, starterPlant } from '../starter-files.js';

async function init(file: string, { id, force }: { id: string; force?: boolean }): Promise<void> {
  const checked = check(fields.plantId, id);
  if (!checked.ok) throw new Error(`${describeFaults(checked.faults, '--id')}.`);
  if (/\.json$/i.test(file))
    throw new Error(`The starter file is YAML, for its comments. Name it .yaml, not ${file}.`);
  const plant = starterPlant(id, new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
  if (file === '-') return void process.stdout.write(plant);
  if (existsSync(file) && !force)
    throw new Error(`${file} already exists. Name another file, or give --force to overwrite it.`);

  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, plant);
  const orders = join(dirname(file), 'orders.yaml');
  const withOrders = !existsSync(orders);
  if (withOrders) await writeFile(orders, STARTER_ORDERS);
  console.log(`Wrote ${file}${withOrders ? ` and ${orders}` : ''}. Next: pbc apply ${file}`);
}

export function initCommand(): Command {
  return new Command('init')
    .summary('write a commented starter plant file')
    .description(
      'Writes a commented starter plant file, and sample orders beside it unless orders.yaml is there.',
    )
    .argument('[file]', '- prints it instead', 'plant.yaml')
    .option('--id <id>', "the plant's id", 'my-plant')
    .option('--force', 'overwrite the plant file')
    .action(init);
}
