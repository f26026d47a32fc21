import { type Command, Option } from 'commander';
import { MISSING_ACTIONS } from '#contracts';
import { plantCommand } from '../connection.js';
import { examples } from '../help.js';
import { commandText } from '../language.js';
import { repeated, seconds } from '../options.js';
import { importFile } from './import-file.js';
import { type ImportFlags, targetOf } from './import-flags.js';
import { withReadOptions } from './read-flags.js';
import { DEFAULT_SETTLE_SECONDS } from './watch/settling.js';

const text = commandText('importCommand');
const watch = commandText('importWatch');
const files = commandText('sheetFiles');

const EXAMPLES = [
  'pbc import orders orders.xlsx --dry-run',
  'pbc import orders pedidos.csv --columns "Nº doc=order" --date-order dmy',
  'pbc import orders book.xls --missing close',
  'pbc import reports monday.csv --values "stage:Lathe 4=turn" --save-aliases',
  'pbc import orders --watch /srv/erp/orders',
];

async function runImport(
  first: string | undefined,
  second: string | undefined,
  flags: ImportFlags,
): Promise<void> {
  const target = targetOf(
    [first, second].filter((word) => word !== undefined),
    flags,
  );
  if (flags.watch === undefined) return importFile(target, flags);
  await (await import('./watch/run-watch.js')).runWatch(target, flags);
}

export function importCommand(): Command {
  const command = plantCommand('import')
    .summary(text.summary)
    .description(text.description)
    .usage('[orders|products|reports|stock|receipts|bills] (<file> | --watch <folder>) [options]')
    .argument('[kind]', text.kind)
    .argument('[file]', files.input)
    .option('-n, --dry-run', text.dryRun)
    .option('--label <text>', text.label)
    .option('--no-remember', text.noRemember)
    .option('--save-aliases', text.saveAliases)
    .option('--overwrite', text.overwrite)
    .addOption(new Option('--missing <action>', text.missing).choices(MISSING_ACTIONS))
    .option('--confirm <text>', text.confirm)
    .optionsGroup(watch.options)
    .option('--watch <folder>', watch.watch)
    .option('--once', watch.once)
    .option('--settle <seconds>', watch.settle({ seconds: DEFAULT_SETTLE_SECONDS }), seconds)
    .option('--match <name>', watch.match, repeated(String))
    .option('--retry', watch.retry)
    .option('--unended', watch.unended);
  return withReadOptions(command)
    .addHelpText('after', ['', text.columns, examples(...EXAMPLES), '', text.exitCode].join('\n'))
    .action(runImport);
}
