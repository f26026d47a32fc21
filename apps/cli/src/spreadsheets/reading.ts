import { type Command, Option } from 'commander';
import {
  causeOf,
  type ImportReport,
  type ReadOptions,
  readOptions,
  Refusal,
  withOptionNames,
} from '#contracts';
import type { Naming } from '#language';
import { commandText, said } from '../language.js';
import { wholeNumber } from '../options.js';
import { printable, table, written } from '../print.js';

const text = commandText('sheetReading');
const files = commandText('sheetFiles');
const outcomes = commandText('rowOutcomes');

const SHOWN_ROWS = 50;

export function withReadOptions(command: Command): Command {
  const { decimal, dateOrder, dateCells, serials, separator } = readOptions.shape;
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  return command
    .optionsGroup(text.options)
    .option('--sheet <name>', text.sheet)
    .option('--header-row <number>', text.headerRow, wholeNumber(1, 1_000))
    .option('--columns <list>', text.columns, (more: string, earlier?: string) =>
      earlier ? `${earlier},${more}` : more,
    )
    .addOption(choice('--decimal <mark>', text.decimal, decimal.unwrap().options))
    .addOption(choice('--date-order <sequence>', text.dateOrder, dateOrder.unwrap().options))
    .addOption(choice('--date-cells <action>', text.dateCells, dateCells.unwrap().options))
    .addOption(choice('--serials <meaning>', text.serials, serials.unwrap().options))
    .option('--encoding <name>', text.encoding)
    .addOption(choice('--separator <name>', text.separator, separator.unwrap().options))
    .optionsGroup('Options:');
}

export const readOptionsIn = (flags: ReadOptions): ReadOptions =>
  Object.fromEntries(readOptions.keyof().options.map((name) => [name, flags[name]]));

const withFlags = (message: string): string =>
  withOptionNames(
    message,
    (option) => text.theOption({ option }),
    (option) => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  );

/** Names the file in a refusal of it. */
export async function aboutFile<T>(path: string, work: () => Promise<T>, naming?: Naming): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal) || ![413, 422].includes(error.status)) throw error;
    throw new Error(
      `${path === '-' ? files.standardInput : path}: ${withFlags(said(causeOf(error), naming))}`,
      {
        cause: error,
      },
    );
  }
}

export function rowLines(fate: 'skipped' | 'rejected' | 'unclear', rows: ImportReport['rejected']): string[] {
  const lines = rows
    .slice(0, SHOWN_ROWS)
    .map(({ row, reason }) => text[`${fate}Row`]({ row, reason: printable(withFlags(reason)) }));
  const more = rows.length - lines.length;
  return more > 0 ? [...lines, text.moreRows({ count: more })] : lines;
}

export const noteLines = ({ notes }: ImportReport): string[] =>
  notes.map((note) => printable(withFlags(note)));

/** As text, so that no number is shown rounded. */
const understood = (value: string | number = ''): string =>
  typeof value === 'number' ? written(value) : value;

/** The mapping, and the first rows as they were understood. */
export function previewOf({ file, columns, samples }: ImportReport): string {
  const source =
    file.sheet === null
      ? text.csv({ encoding: file.encoding ?? '', separator: file.separator ?? '' })
      : text.namedSheet({ sheet: printable(file.sheet) });
  const fields = [...new Set(columns.flatMap(({ field }) => field ?? []))];
  return [
    text.extent({ source, row: file.headerRow, count: file.rows }),
    table(
      [text.column, text.header, text.readAs],
      columns
        .filter(({ header, field }) => header || field)
        .map(({ column, header, field }) => [column, header, field ?? '–']),
    ),
    table(
      [text.row, ...fields, text.outcome],
      samples.map(({ row, values, outcome }) => [
        row,
        ...fields.map((field) => understood(values[field])),
        outcome && outcomes[outcome],
      ]),
    ),
  ].join('\n\n');
}
