import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { check, faultsPhrase, fields } from '#contracts';
import { commandText, said } from '../language.js';
import { starterOrders, starterPlant } from '../starter-files.js';

const text = commandText('initCommand');

async function init(file: string, { id, force }: { id: string; force?: boolean }): Promise<void> {
  const checked = check(fields.plantId, id);
  if (!checked.ok) throw new Error(`${said(faultsPhrase(checked.faults, '--id'))}.`);
  if (/\.json$/i.test(file)) throw new Error(text.notJson({ file }));
  const plant = starterPlant(id, new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
  if (file === '-') return void process.stdout.write(plant);
  if (existsSync(file) && !force) throw new Error(text.exists({ file }));

  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, plant);
  const orders = join(dirname(file), 'orders.yaml');
  const withOrders = !existsSync(orders);
  if (withOrders) await writeFile(orders, starterOrders());
  console.log(withOrders ? text.wroteBoth({ file, orders }) : text.wrote({ file }));
}

export function initCommand(): Command {
  return new Command('init')
    .summary(text.summary)
    .description(text.description)
    .argument('[file]', text.file, 'plant.yaml')
    .option('--id <id>', text.id, 'my-plant')
    .option('--force', text.force)
    .action(init);
}
