import { Argument, type Command } from 'commander';
import { EXPORT_TABLES, type ExportTable, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { show } from '../print.js';
import { formatOf, writeSheetFile } from './files.js';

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
  const response = await client.call(routes.exportTable, { plant, table, query });
  await writeSheetFile(file, new Uint8Array(await response.arrayBuffer()));
  if (file !== '-') show(flags, { file }, () => `Wrote ${file}.`);
}

export function exportCommand(): Command {
  return plantCommand('export')
    .summary('write the plan, loads, releases, purchases or stock as CSV or XLSX')
    .description(
      'Writes a table as a spreadsheet. Orders, products, stock, receipts and bills import back, and so do releases, as floor reports, once Good and Scrap are filled in.',
    )
    .addArgument(new Argument('<table>', 'all is one workbook with every table').choices(EXPORT_TABLES))
    .option('-o, --out <file>', 'ending in .xlsx or .csv; - prints CSV (default: PLANT-TABLE.xlsx)')
    .option('--stage <id>', 'only this stage, in loads and releases')
    .option('--centre <id>', 'only this centre, in loads and releases')
    .option('--done', 'also the orders that are done, with their shortfall')
    .action(runExport);
}
