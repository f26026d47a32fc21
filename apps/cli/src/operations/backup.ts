import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { counted } from '#contracts';
import { printable } from '../print.js';
import { databaseCommand, type DatabaseOptions, usingDatabase } from './database.js';

const describePlants = (plants: string[]): string =>
  printable(counted(plants.length, 'plant') + (plants.length > 0 ? ` (${plants.join(', ')})` : ''));

function refuseDestination(file: string, replace: boolean): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new Error(`${file} is not a file. Name the file to write.`);
  if (found && !replace) throw new Error(`${file} exists. Choose another name, or give --replace.`);
  if (!existsSync(dirname(file))) throw new Error(`There is no folder ${dirname(resolve(file))}.`);
}

export function backupCommand(): Command {
  return databaseCommand('backup')
    .summary('save the plants and tokens to a file')
    .description('Saves one consistent snapshot of the database. The services may go on running.')
    .argument('<file>', 'such as monday.pbc.gz')
    .option('--plant <id>', 'only this plant and the tokens that are bound to it')
    .option('--replace', 'overwrite the file if it exists')
    .action(async (file: string, options: DatabaseOptions & { plant?: string; replace?: boolean }) => {
      refuseDestination(file, options.replace ?? false);
      const { backUp } = await import('#store');
      await usingDatabase(options, 'refuse', async (url, name) => {
        const { plants } = await backUp(url, file, options.plant);
        console.log(`Saved ${describePlants(plants)} from ${name} to ${file}.`);
      });
    });
}

export function restoreCommand(): Command {
  return databaseCommand('restore')
    .summary('load a backup, or move a plant to another database')
    .description("Adds a backup's plants and tokens to a database: all of them, or nothing.")
    .argument('<file>', 'made by pbc backup, of this release or an earlier one')
    .option('--replace', 'replace plants of the same id; the services must be stopped')
    .option('--check', 'only check that the file is whole')
    .action(async (file: string, options: DatabaseOptions & { replace?: boolean; check?: boolean }) => {
      const { restore, verifyBackup } = await import('#store');
      const header = await verifyBackup(file);
      const contents = `${describePlants(header.plants)} as of ${printable(header.madeAt)}`;
      if (options.check) return console.log(`${file} is whole, and holds ${contents}.`);
      await usingDatabase(options, 'create', async (url, name) => {
        await restore(url, file, header, options);
        console.log(`Restored ${contents} to ${name}.`);
        console.log("The backup's tokens work here. If you have no admin token, set PBC_ADMIN_TOKEN.");
      });
    });
}
