import { type ImportQuestion, quote } from '#contracts';
import { type Phrase, phrases, type Text } from '#language';
import { columnLetter } from '../file/grid.js';
import { asking, choice } from '../question.js';
import { detailSpecs } from './details.js';
import type { Table } from './find-table.js';
import type { Headers } from './headers.js';
import type { FieldSpec } from './vocabulary.js';

const ask = phrases('sheetQuestion');

export const columnLabel = (headers: readonly string[], column: number): Phrase =>
  ask.column({ header: headers[column] || ask.noHeader, column: columnLetter(column) });

export function doubledQuestion(
  field: string,
  columns: readonly number[],
  table: Table,
  known: Headers,
): ImportQuestion {
  const letters = columns.map(columnLetter);
  const both = letters.reduce<Text>((first, second) => (first ? ask.and({ first, second }) : second), '');
  const label =
    [...known.fields, ...detailSpecs([field])].find((spec) => spec.field === field)?.label ?? field;
  const keeping = (kept: number): string =>
    letters.map((letter, index) => `${letter}=${index === kept ? field : 'ignore'}`).join(',');
  return {
    option: 'columns',
    row: table.headerRow,
    ...asking(
      ask.doubledColumn({ columns: both, field }),
      ask.renameColumn({ example: `${letters[0]}=${field},${letters[1]}=ignore` }),
      ask.doubledColumn({ columns: both, field: label }),
    ),
    choices: columns.map((column, index) => choice(keeping(index), columnLabel(table.headers, column))),
  };
}

export function missingQuestion(
  spec: FieldSpec,
  table: Table,
  known: Headers,
  free: readonly number[],
): ImportQuestion {
  const stages = known.plant.stages.map(({ id }) => id).join(', ');
  const headers = table.headers.filter(Boolean);
  const shown = headers.slice(0, 12).map(quote).join(', ') + (headers.length > 12 ? ', …' : '');
  const name = spec.field.replace(/^minutes\./, '');
  const example = `${columnLetter(free[0] ?? 0)}=${spec.field}`;
  const found = { row: table.headerRow, headers: shown };
  const doubt = spec.required
    ? ask.missingColumn({ field: spec.label.code.split('.')[1], ...found })
    : ask.missingWork({ kind: known.kind, stages, ...found });
  return {
    option: 'columns',
    row: table.headerRow,
    ...asking(doubt, ask.nameColumn({ name: quote(name), example })),
    choices: free.map((column) =>
      choice(`${columnLetter(column)}=${spec.field}`, columnLabel(table.headers, column)),
    ),
  };
}

/** Asks what a column is read as. @param fields the likely ones */
export function meaningQuestion(
  doubt: (values: { column: Phrase }) => Phrase,
  column: number,
  fields: readonly string[],
  table: Table,
  known: Headers,
): ImportQuestion {
  const letter = columnLetter(column);
  const specs = fields.flatMap((field) => known.fields.filter((spec) => spec.field === field));
  const examples = [...specs.map(({ field }) => field), 'ignore'].map((field) => `${letter}=${field}`);
  return {
    option: 'columns',
    row: table.headerRow,
    ...asking(
      doubt({ column: columnLabel(table.headers, column) }),
      ask.setColumn({ examples: examples.join(', ') }),
    ),
    choices: examples.map((value, index) => choice(value, specs.at(index)?.label ?? ask.leaveOut)),
  };
}
