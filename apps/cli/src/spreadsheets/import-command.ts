import { type Command } from 'commander';
import { IMPORT_KINDS, type ImportKind, type ImportReport, type ReadOptions, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { show } from '../print.js';
import { readSheetFile } from './files.js';
import { aboutFile, noteLines, previewOf, readOptionsIn, rowLines, withReadOptions } from './reading.js';

const text = commandText('importCommand');
const files = commandText('sheetFiles');

type Flags = PlantOptions & ReadOptions & { dryRun?: boolean };

const ROUTES = {
  orders: routes.importOrders,
  products: routes.importProducts,
  reports: routes.importReports,
  stock: routes.importStock,
  receipts: routes.importReceipts,
  bills: routes.importBills,
};

const EXAMPLES = [
  'pbc import orders orders.xlsx --dry-run',
  'pbc import orders pedidos.csv --columns "Nº doc=order" --date-order dmy',
  'pbc import reports monday.csv',
];

function describe(report: ImportReport): string {
  const { dryRun, imported, created, changed, cancelled, unchanged, skipped, rejected, questions } = report;
  const counts = (dryRun ? text.toImport : text.imported)({
    imported,
    created,
    changed,
    cancelled,
    unchanged,
    skipped: skipped.length,
    rejected: rejected.length,
  });
  return [
    ...(dryRun ? [previewOf(report), ''] : []),
    ...noteLines(report),
    ...rowLines('skipped', skipped),
    ...(questions.length > 0 ? [] : [counts]),
    ...(dryRun ? [text.nothingStored] : []),
  ].join('\n');
}

async function runImport(first: string, second: string | undefined, flags: Flags): Promise<void> {
  const isKind = (word: string): word is ImportKind => IMPORT_KINDS.some((kind) => kind === word);
  if (second === undefined && isKind(first)) throw new Error(text.noFile({ kind: first }));
  const [kind, file] = second === undefined ? ['orders', first] : [first, second];
  if (!isKind(kind)) throw new Error(text.unknownKind({ kinds: IMPORT_KINDS.join(', '), kind }));

  const body = new Blob([await readSheetFile(file)]);
  const { client, plant } = await connectToPlant(flags);
  const query = { ...readOptionsIn(flags), dryRun: flags.dryRun };
  const report = await aboutFile(file, () => client.call(ROUTES[kind], { plant, body, query }));
  show(flags, report, () => describe(report));
  if (report.rejected.length === 0) return;
  const isAsking = report.questions.length > 0;
  const advice = isAsking || report.dryRun ? [] : [text.mend];
  if (!flags.json)
    console.error([...rowLines(isAsking ? 'unclear' : 'rejected', report.rejected), ...advice].join('\n'));
  process.exitCode = 1;
}

export function importCommand(): Command {
  const command = plantCommand('import')
    .summary(text.summary)
    .description(text.description)
    .usage('[orders|products|reports|stock|receipts|bills] <file> [options]')
    .argument('<kind>', text.kind)
    .argument('[file]', files.input)
    .option('-n, --dry-run', text.dryRun)
    .option('--label <text>', text.label);
  return withReadOptions(command)
    .addHelpText('after', ['', text.columns, examples(...EXAMPLES), '', text.exitCode].join('\n'))
    .action(runImport);
}
