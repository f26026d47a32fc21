import Table from 'cli-table3';
import { rounded } from '#contracts';
import { decimalWriter, inLanguage } from '#language';
import { language } from './language.js';

/** A `figure` is a number that is already written out. */
export type Value = string | number | { figure: string } | null | undefined;

/** Users' text must not be able to steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** With the language's decimal mark, and no rounding or grouping. */
export const written = (value: number): string => decimalWriter(language())(value);

/** For a table, which would round it to one decimal. */
export const exact = (value: number): Value => ({ figure: written(value) });

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];
/** The table library takes time by the square of the rows. */
const ROWS_A_TABLE = 500;

const isFigure = (value: Value): value is number | { figure: string } =>
  typeof value === 'number' || (typeof value === 'object' && value !== null);

function cellOf(value: Value): string {
  if (!isFigure(value)) return printable(value ?? '');
  return typeof value === 'number' ? written(rounded(value)) : value.figure;
}

/** Columns of numbers are aligned right. */
export function table(head: string[], rows: Value[][], indent = ''): string {
  const plain = new Table({
    head,
    chars: { ...Object.fromEntries(BORDERS.map((border) => [border, ''])), middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
    colAligns: head.map((_, column) => (rows.some((row) => isFigure(row[column])) ? 'right' : 'left')),
  });
  for (const row of rows.slice(0, ROWS_A_TABLE)) {
    plain.push(row.map(cellOf));
  }
  const text = plain
    .toString()
    .split('\n')
    .map((line) => (indent + line).trimEnd())
    .join('\n');
  return rows.length > ROWS_A_TABLE ? `${text}\n\n${table(head, rows.slice(ROWS_A_TABLE), indent)}` : text;
}

/** The head of a column that `sparseTable` may leave out. */
export const ifAny = (head: string): string => `${head}?`;

/** A table in which a column whose head ends in `?` is left out when no row has a value for it. */
export function sparseTable(head: string[], rows: Value[][], indent = ''): string {
  const shown = [...head.keys()].filter((at) => !head[at].endsWith('?') || rows.some((row) => row[at]));
  return table(
    shown.map((at) => head[at].replace(/\?$/, '')),
    rows.map((row) => shown.map((at) => row[at])),
    indent,
  );
}

/** With each text in the user's language, beside its code. */
export const asJson = (value: unknown, indent = 2): string =>
  JSON.stringify(inLanguage(value, language()), null, indent);

/** Prints the reply itself under --json, and otherwise its description. */
export function show(options: { json?: boolean }, reply: unknown, describe: () => string): void {
  console.log(options.json ? asJson(reply) : describe());
}

/** As `show`, for a description that takes further requests. */
export async function showLookedUp(
  options: { json?: boolean },
  reply: unknown,
  describe: () => Promise<string>,
): Promise<void> {
  console.log(options.json ? asJson(reply) : await describe());
}
