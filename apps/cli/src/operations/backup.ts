import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { stamp } from '../dates.js';
import { commandText } from '../language.js';
import { printable } from '../print.js';
import { databaseCommand, type DatabaseOptions, usingDatabase } from './database.js';

const text = commandText('backupCommands');

const describePlants = (plants: string[]): string =>
  printable(text.plants({ count: plants.length }) + (plants.length > 0 ? ` (${plants.join(', ')})` : ''));

function refuseDestination(file: string, replace: boolean): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new Error(text.notFile({ file }));
  if (found && !replace) throw new Error(text.exists({ file }));
  if (!existsSync(dirname(file))) throw new Error(text.noFolder({ folder: dirname(resolve(file)) }));
}

export function backupCommand(): Command {
  return databaseCommand('backup')
    .summary(text.summary)
    .description(text.description)
    .argument('<file>', text.file)
    .option('--plant <id>', text.plant)
    .option('--replace', text.replace)
    .action(async (file: string, options: DatabaseOptions & { plant?: string; replace?: boolean }) => {
      refuseDestination(file, options.replace ?? false);
      const { backUp } = await import('#store');
      await usingDatabase(options, 'refuse', async (url, name) => {
        const { plants } = await backUp(url, file, options.plant);
        console.log(text.saved({ plants: describePlants(plants), database: name, file }));
      });
    });
}

export function restoreCommand(): Command {
  return databaseCommand('restore')
    .summary(text.restoreSummary)
    .description(text.restoreDescription)
    .argument('<file>', text.restoreFile)
    .option('--replace', text.restoreReplace)
    .option('--check', text.check)
    .action(async (file: string, options: DatabaseOptions & { replace?: boolean; check?: boolean }) => {
      const { restore, verifyBackup } = await import('#store');
      const header = await verifyBackup(file);
      const contents = { plants: describePlants(header.plants), time: printable(stamp(header.madeAt)) };
      if (options.check) return console.log(text.whole({ file, ...contents }));
      await usingDatabase(options, 'create', async (url, name) => {
        await restore(url, file, header, options);
        console.log(text.restored({ ...contents, database: name }));
        console.log(text.tokens);
      });
    });
}
