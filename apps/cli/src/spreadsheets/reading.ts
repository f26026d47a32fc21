import { type Command, Option } from 'commander';
import { counted, type ImportReport, type ReadOptions, readOptions, Refusal } from '#contracts';
import { wholeNumber } from '../options.js';
import { printable, table } from '../print.js';

const SHOWN_ROWS = 50;

export function withReadOptions(command: Command): Command {
  const { decimal, dateOrder, dateCells, serials, separator } = readOptions.shape;
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  return command
    .optionsGroup('Reading options, needed only where a file is ambiguous:')
    .option('--sheet <name>', "the workbook's sheet")
    .option('--header-row <number>', 'the row that holds the column names', wholeNumber(1, 1_000))
    .option(
      '--columns <list>',
      'fields by letter or header, such as B=quantity,Corte=minutes.cut,F=ignore',
      (more: string, earlier?: string) => (earlier ? `${earlier},${more}` : more),
    )
    .addOption(choice('--decimal <mark>', 'whether 1,200 or 1.200 is the fraction', decimal.unwrap().options))
    .addOption(choice('--date-order <order>', 'of a date such as 01/02/2027', dateOrder.unwrap().options))
    .addOption(
      choice('--date-cells <action>', 'swap mends exchanged days and months', dateCells.unwrap().options),
    )
    .addOption(choice('--serials <meaning>', 'what a due such as 46450 is', serials.unwrap().options))
    .option('--encoding <name>', 'of a CSV file, such as windows-1250')
    .addOption(choice('--separator <name>', 'of a CSV file', separator.unwrap().options))
    .optionsGroup('Options:');
}

export const readOptionsIn = (flags: ReadOptions): ReadOptions =>
  Object.fromEntries(readOptions.keyof().options.map((name) => [name, flags[name]]));

const OPTION_NAME = new RegExp(`\\b[Tt]he option (${readOptions.keyof().options.join('|')})\\b`, 'g');

/** Messages name options as the API spells them. */
export const withFlags = (text: string): string =>
  text.replace(OPTION_NAME, (_, name: string) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);

/** Names the file in a refusal of it. */
export async function aboutFile<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal) || ![413, 422].includes(error.status)) throw error;
    throw new Error(`${path === '-' ? 'standard input' : path}: ${withFlags(error.message)}`, {
      cause: error,
    });
  }
}

export function rowLines(word: string, rows: ImportReport['rejected']): string[] {
  const lines = rows
    .slice(0, SHOWN_ROWS)
    .map(({ row, reason }) => `Row ${row} ${word}: ${printable(withFlags(reason))}`);
  const more = rows.length - lines.length;
  return more > 0 ? [...lines, `… and ${counted(more, 'more row')}; --json lists them all.`] : lines;
}

export const noteLines = ({ notes }: ImportReport): string[] =>
  notes.map((note) => printable(withFlags(note)));

/** The mapping, and the first rows as they were understood. */
export function previewOf({ file, columns, samples }: ImportReport): string {
  const source =
    file.sheet === null ? `CSV, ${file.encoding}, ${file.separator}` : `Sheet "${printable(file.sheet)}"`;
  const fields = [...new Set(columns.flatMap(({ field }) => field ?? []))];
  return [
    `${source}: the header is row ${file.headerRow}, with ${counted(file.rows, 'row')} below it.`,
    table(
      ['Column', 'Header', 'Read as'],
      columns
        .filter(({ header, field }) => header || field)
        .map(({ column, header, field }) => [column, header, field ?? '–']),
    ),
    table(
      ['Row', ...fields, 'Outcome'],
      // As text, so that no number is shown rounded.
      samples.map(({ row, values, outcome }) => [
        row,
        ...fields.map((field) => String(values[field] ?? '')),
        outcome,
      ]),
    ),
  ].join('\n\n');
}
