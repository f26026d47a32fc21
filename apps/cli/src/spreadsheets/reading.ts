/** How a file was read, in words: its preview, its rows, and what is unclear in it. */

import {
  causeOf,
  type ImportQuestion,
  type ImportReport,
  PRIORITY_MEANINGS,
  Refusal,
  type SheetValue,
  STATUS_MEANINGS,
  valuesOption,
} from '#contracts';
import { inLanguage, type Naming } from '#language';
import { commandText, language, said } from '../language.js';
import { printable, table, written } from '../print.js';
import { flagWith, withFlags } from './read-flags.js';

const text = commandText('sheetReading');
const files = commandText('sheetFiles');
const outcomes = commandText('rowOutcomes');

/** On a terminal. A result file has them all. */
export const SHOWN_ROWS = 50;

function choiceLines({ option, choices }: ImportQuestion): string[] {
  const flags = choices.map(({ value }) => flagWith(option, value));
  const width = Math.max(...flags.map(({ length }) => length));
  return choices.map(({ value, label }, at) =>
    printable(`  ${flags[at].padEnd(width)}  ${label === value ? '' : label}`).trimEnd(),
  );
}

export const questionLines = (questions: readonly ImportQuestion[]): string[] =>
  questions.flatMap((question) => [
    text.unclearRow({ row: question.row, reason: printable(withFlags(question.message)) }),
    ...choiceLines(question),
  ]);

/** The file is at fault, and not the server, the token or the way to them. */
export const isAboutFile = (error: unknown): error is Refusal =>
  error instanceof Refusal && [413, 422].includes(error.status);

export const questionsIn = ({ extensions }: Refusal, naming?: Naming): ImportQuestion[] =>
  inLanguage((extensions.questions ?? []) as ImportQuestion[], language(), naming);

export function refusalLines(refusal: Refusal, naming?: Naming): string[] {
  const questions = questionsIn(refusal, naming);
  if (questions.length === 0)
    return withFlags(said(causeOf(refusal), naming))
      .split('\n')
      .map(printable);
  return questions.flatMap((question) => [printable(withFlags(question.message)), ...choiceLines(question)]);
}

/** Names the file in a refusal of it. */
export async function aboutFile<T>(path: string, work: () => Promise<T>, naming?: Naming): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isAboutFile(error)) throw error;
    const name = path === '-' ? files.standardInput : path;
    throw new Error(`${name}: ${refusalLines(error, naming).join('\n')}`, { cause: error });
  }
}

export function rowLines(
  fate: 'skipped' | 'rejected',
  rows: ImportReport['rejected'],
  most = SHOWN_ROWS,
): string[] {
  const lines = rows
    .slice(0, most)
    .map(({ row, reason }) => text[`${fate}Row`]({ row, reason: printable(withFlags(reason)) }));
  const more = rows.length - lines.length;
  return more > 0 ? [...lines, text.moreRows({ count: more })] : lines;
}

const valueName = ({ kind, written }: SheetValue): string => text.valueName({ kind, written });

/** Each with the flag that maps it, and then what may stand in that flag. */
export function unknownValueLines({ values }: ImportReport, most = SHOWN_ROWS): string[] {
  const unknown = values.filter(({ means }) => means === null);
  if (unknown.length === 0) return [];
  const lines = unknown.slice(0, most).map((value) => {
    const means = value.likely ?? text.blank({ kind: value.kind });
    const flag = flagWith('values', valuesOption([{ ...value, means }]));
    return `  ${printable(text.unknownValue({ value: valueName(value), count: value.rows, row: value.row, flag }))}`;
  });
  const meanings = [...new Set(unknown.map(({ kind }) => kind))].map((kind) =>
    text.meanings({
      kind,
      blank: text.blank({ kind }),
      words: (kind === 'status' ? STATUS_MEANINGS : PRIORITY_MEANINGS).join(', '),
    }),
  );
  const more = unknown.length - lines.length;
  return [
    text.unknownValues,
    ...lines,
    ...(more > 0 ? [`  ${text.moreValues({ count: more })}`] : []),
    [...meanings, text.ignoreValue].join(' '),
  ];
}

export const noteLines = ({ notes }: ImportReport): string[] =>
  notes.map((note) => printable(withFlags(note)));

/** As text, so that no number is shown rounded. */
const understood = (value: string | number = ''): string =>
  typeof value === 'number' ? written(value) : value;

/** Columns of sizes or dates give a row further fields. */
const GIVEN_BY: Partial<Record<string, string[]>> = {
  quantityByDate: ['order', 'quantity', 'due'],
  sizes: ['sizes', 'quantity'],
};

/** The mapping, and the first rows as they were understood. */
export function previewOf({ file, columns, samples, values }: ImportReport): string {
  const source =
    file.format === 'csv'
      ? text.csv({ encoding: file.encoding ?? '', separator: file.separator ?? '' })
      : file.sheet === null
        ? file.format.toUpperCase()
        : text.namedSheet({ sheet: printable(file.sheet) });
  const fields = [
    ...new Set(columns.flatMap(({ field }) => (field === null ? [] : (GIVEN_BY[field] ?? field)))),
  ];
  const mapped = values.filter(({ means }) => means !== null);
  return [
    text.extent({ source, row: file.headerRow, count: file.rows }),
    table(
      [text.column, text.header, text.readAs],
      columns
        .filter(({ header, field }) => header || field)
        .map(({ column, header, field }) => [column, header, field ?? '–']),
    ),
    ...(mapped.length > 0
      ? [
          table(
            [text.value, text.readAs],
            mapped.map((value) => [valueName(value), value.means]),
          ),
        ]
      : []),
    table(
      [text.row, ...fields, text.outcome],
      samples.map(({ row, column, values: read, outcome }) => [
        column === undefined ? row : { figure: `${column}${row}` },
        ...fields.map((field) => understood(read[field])),
        outcome && outcomes[outcome],
      ]),
    ),
  ].join('\n\n');
}
