import { Argument, type Command } from 'commander';
import { EXPORT_TABLES, type ExportTable, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { askedLanguage, commandText } from '../language.js';
import { show } from '../print.js';
import { formatOf, writeSheetFile } from './files.js';

const text = commandText('exportCommand');
const files = commandText('sheetFiles');

async function runExport(
  table: ExportTable,
  flags: PlantOptions & { out?: string; stage?: string; centre?: string; done?: boolean },
): Promise<void> {
  const query = {
    format: formatOf(flags.out ?? 'default.xlsx'),
    stage: flags.stage,
    centre: flags.centre,
    done: flags.done,
  };
  const { client, plant } = await connectToPlant(flags);
  // With the plant in it, the name is not that of the user's own orders.xlsx or products.xlsx.
  const file = flags.out ?? `${plant}-${table}.xlsx`;
  const headers = { 'accept-language': askedLanguage() };
  const response = await client.call(routes.exportTable, { plant, table, query, headers });
  await writeSheetFile(file, new Uint8Array(await response.arrayBuffer()));
  if (file !== '-') show(flags, { file }, () => files.wrote({ path: file }));
}

export function exportCommand(): Command {
  return plantCommand('export')
    .summary(text.summary)
    .description(text.description)
    .addArgument(new Argument('<table>', text.table).choices(EXPORT_TABLES))
    .option('-o, --out <file>', text.out)
    .option('--stage <id>', text.stage)
    .option('--centre <id>', text.centre)
    .option('--done', text.done)
    .action(runExport);
}
