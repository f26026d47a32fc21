import { type Command } from 'commander';
import { IMPORT_KINDS, type ImportKind, type ImportReport, type ReadOptions, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { show } from '../print.js';
import { readSheetFile } from './files.js';
import { aboutFile, noteLines, previewOf, readOptionsIn, rowLines, withReadOptions } from './reading.js';

type Flags = PlantOptions & ReadOptions & { dryRun?: boolean };

const ROUTES = {
  orders: routes.importOrders,
  products: routes.importProducts,
  reports: routes.importReports,
  stock: routes.importStock,
  receipts: routes.importReceipts,
  bills: routes.importBills,
};

const HELP = `
Columns, in English or Portuguese and in any sequence:
  orders    order, quantity, due, and product or a column for each stage with its total minutes
  products  product, and a column for each stage with the minutes of one unit
  reports   order, stage, good; scrap, date, operation and operator if there are any
  stock     part, on hand; date if it is not now
  receipts  receipt, part, quantity, due; line, received and status if there are any
  bills     parent, component, quantity; stage, unit and lead periods if there are any
A column headed "Detail: colour" is a detail of an order, and "cut operations" holds steps such as mark=2; slit=1.5.

Examples:
  pbc import orders orders.xlsx --dry-run
  pbc import orders pedidos.csv --columns "Nº doc=order" --date-order dmy
  pbc import reports monday.csv

The exit code is 1 if a row or the file was rejected.`;

function describe(report: ImportReport): string {
  const { dryRun, imported, created, changed, cancelled, unchanged, skipped, rejected, questions } = report;
  const counts =
    `${imported} ${dryRun ? 'to import' : 'imported'} (${created} new, ${changed} changed, ${cancelled} cancelled), ` +
    `${unchanged} unchanged, ${skipped.length} skipped, ${rejected.length} rejected.`;
  return [
    ...(dryRun ? [previewOf(report), ''] : []),
    ...noteLines(report),
    ...rowLines('skipped', skipped),
    ...(questions.length > 0 ? [] : [counts]),
    ...(dryRun ? ['Nothing was stored.'] : []),
  ].join('\n');
}

async function runImport(first: string, second: string | undefined, flags: Flags): Promise<void> {
  const isKind = (word: string): word is ImportKind => IMPORT_KINDS.some((kind) => kind === word);
  if (second === undefined && isKind(first))
    throw new Error(`Name the file, as in pbc import ${first} ${first}.xlsx.`);
  const [kind, file] = second === undefined ? ['orders', first] : [first, second];
  if (!isKind(kind)) throw new Error(`pbc imports ${IMPORT_KINDS.join(', ')}, but not "${kind}".`);

  const body = new Blob([await readSheetFile(file)]);
  const { client, plant } = await connectToPlant(flags);
  const query = { ...readOptionsIn(flags), dryRun: flags.dryRun };
  const report = await aboutFile(file, () => client.call(ROUTES[kind], { plant, body, query }));
  show(flags, report, () => describe(report));
  if (report.rejected.length === 0) return;
  const isAsking = report.questions.length > 0;
  const advice =
    isAsking || report.dryRun
      ? []
      : ['Mend them and import the file again; the other rows will count as unchanged.'];
  if (!flags.json)
    console.error([...rowLines(isAsking ? 'is unclear' : 'rejected', report.rejected), ...advice].join('\n'));
  process.exitCode = 1;
}

export function importCommand(): Command {
  const command = plantCommand('import')
    .summary('read orders, products, floor reports, stock or bills from CSV or XLSX')
    .description(
      'Imports a spreadsheet. Good rows go in even if others are rejected, and importing again changes only what changed.',
    )
    .usage('[orders|products|reports|stock|receipts|bills] <file> [options]')
    .argument('<kind>', 'what the file holds; may be left out for orders')
    .argument('[file]', 'CSV or XLSX; - is standard input')
    .option('-n, --dry-run', 'show how the file is understood and what it would change, and store nothing')
    .option('--label <text>', 'take floor reports or counts as new although they look like earlier ones');
  return withReadOptions(command).addHelpText('after', HELP).action(runImport);
}
