import { type ImportQuestion, quote } from '#contracts';
import { type Phrase, phrases, type Text } from '#language';
import { groupBy } from '#production';
import { columnIndex, columnLetter, unreadable } from '../file/grid.js';
import { asking, choice } from '../question.js';
import type { Catalogue } from '../rows/catalogue.js';
import { detailField, detailOfField, detailSpecs } from './details.js';
import type { Table } from './find-table.js';
import type { Headers } from './headers.js';
import { type Candidate, valuesIn, withCentre, withOperation } from './stage-columns.js';
import { type FieldSpec, isOdoo, keyOf } from './vocabulary.js';

const file = phrases('sheetFile');
const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');

export interface Mapping {
  /** For each field its column, and then the one to fall back on where that is blank. */
  columns: Map<string, number[]>;
  /** ERPNext and Odoo write an order's own columns only on its first line. These are the columns of the lines. */
  lineColumns: Set<number>;
  isPortuguese: boolean;
  questions: ImportQuestion[];
  notes: Phrase[];
}

const OF_A_LINE = /\(items\)$|^order[ _]lines?\//i;
const BRAZILIAN_STATES = /^(A[CLMP]|BA|CE|DF|ES|GO|M[AGST]|P[ABEIR]|R[JNORS]|S[CEP]|TO)$/;

/** Reads the option `columns`. Null means that the column is to be ignored. */
function givenFields(option: string, headers: readonly string[], known: Headers): Map<number, string | null> {
  const given = new Map<number, string | null>();
  for (const pair of option.split(',').filter((each) => each.trim() !== '')) {
    const [, name, wanted] = /^(.+)=([^=]+)$/s.exec(pair)?.map((part) => part.trim()) ?? [];
    if (name === undefined) throw unreadable(file.badMapping({ pair: quote(pair) }));
    const isLetter = /^[A-Z]{1,2}$/.test(name) && columnIndex(name) < headers.length;
    const column = isLetter
      ? columnIndex(name)
      : headers.findIndex((header) => keyOf(header) === keyOf(name));
    if (column < 0) throw unreadable(file.unknownColumn({ column: quote(name) }));
    const detail = wanted === 'details' ? headers[column] : detailOfField(wanted);
    if (detail && known.kind === 'orders') {
      given.set(column, detailField(detail));
      continue;
    }
    const spec = [wanted, `minutes.${wanted}`]
      .flatMap((id) => known.fields.filter(({ field }) => field === id))
      .at(0);
    if (!spec && wanted !== 'ignore') {
      const fields =
        known.fields.map(({ field }) => field).join(', ') + (known.kind === 'orders' ? ', details.NAME' : '');
      throw unreadable(file.unknownField({ field: quote(wanted), fields }));
    }
    given.set(column, spec?.field ?? null);
  }
  return given;
}

function candidatesIn(table: Table, known: Headers, given: ReadonlyMap<number, string | null>): Candidate[] {
  const { headers } = table;
  const plain = headers.map((header) => known.plainMeaning(header));
  const isOnlyOneFor = (field: string): boolean =>
    known.fields.some((spec) => spec.field === field && spec.required) &&
    plain.filter((meaning) => meaning?.field === field).length === 1 &&
    ![...given.values()].includes(field);
  // Only frePPLe says which way its priorities run.
  const isFrepple = ['name', 'item', 'due'].every((name) => headers.some((header) => keyOf(header) === name));

  return headers.flatMap((header, column): Candidate[] => {
    const field = given.get(column);
    if (field !== undefined) {
      return field === null ? [] : [{ field, rank: -1, column, isPortuguese: plain[column]?.isPortuguese }];
    }
    const own = plain[column];
    // A stage may be called Delivery, and so may the due date.
    const meaning = own && isOnlyOneFor(own.field) ? own : (known.stageMeaning(header) ?? own);
    if (!meaning || (meaning.field === 'priority' && !isFrepple)) return [];
    // Odoo's id is for its database; people know an order by its name.
    if (keyOf(header) === 'id' && isOdoo(headers)) return [];
    const values = valuesIn(table, column);
    const isAddress =
      meaning.field === 'status' &&
      values.length > 0 &&
      values.every((value) => BRAZILIAN_STATES.test(value));
    return isAddress ? [] : [{ ...meaning, column }];
  });
}

const columnLabel = (headers: readonly string[], column: number): Phrase =>
  ask.column({ header: headers[column] || ask.noHeader, column: columnLetter(column) });

function doubledQuestion(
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

function missingQuestion(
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

export function mapColumns(table: Table, known: Headers, catalogue: Catalogue, option = ''): Mapping {
  const { headers } = table;
  const given = givenFields(option, headers, known);
  const candidates = withCentre(withOperation(candidatesIn(table, known, given), table, known), table, known);
  const mapping: Mapping = {
    columns: new Map(),
    lineColumns: new Set([...headers.keys()].filter((column) => OF_A_LINE.test(headers[column]))),
    isPortuguese: candidates.filter(({ isPortuguese }) => isPortuguese).length > 1,
    questions: [],
    notes: [],
  };

  for (const [field, rivals] of groupBy(candidates, (candidate) => candidate.field)) {
    // Of Produto and Referência, the one to read is the one that holds the plant's products.
    const hits = ({ column, rank }: Candidate): number => {
      if (rank < 0) return Infinity;
      const values = valuesIn(table, column);
      return field === 'product'
        ? values.filter((text) => catalogue.find(text)).length
        : Math.sign(values.length);
    };
    const ranked = rivals.map((rival) => ({ ...rival, hits: hits(rival) }));
    const [best, ...others] = ranked.sort((a, b) => b.hits - a.hits || a.rank - b.rank);
    const fallback = others.find(
      ({ column }) =>
        field === 'due' && mapping.lineColumns.has(column) !== mapping.lineColumns.has(best.column),
    );
    const columns = [best, ...(fallback ? [fallback] : [])].map(({ column }) => column);
    mapping.columns.set(field, mapping.lineColumns.has(best.column) ? columns : columns.reverse());

    const tied = others.filter((other) => other !== fallback && other.rank === best.rank && other.hits > 0);
    if (tied.length === 0) continue;
    const both = [best, ...tied].map(({ column }) => column);
    mapping.questions.push(doubledQuestion(field, both, table, known));
  }

  const used = new Set([...mapping.columns.values()].flat());
  const free = [...headers.keys()].filter(
    (column) => !used.has(column) && valuesIn(table, column).length > 0,
  );
  const missing = known.missingFrom(new Set(mapping.columns.keys()), headers);
  mapping.questions.push(...missing.map((spec) => missingQuestion(spec, table, known, free)));

  const unread = free.filter((column) => !given.has(column));
  const names = unread.map((column) => (headers[column] ? quote(headers[column]) : columnLetter(column)));
  if (names.length > 0) mapping.notes.push(note.unreadColumns({ columns: names.join(', ') }));
  const without = known.plant.stages.filter(
    ({ id, centres = [] }) =>
      ![{ id }, ...centres].some((place) => mapping.columns.has(`minutes.${place.id}`)),
  );
  if (without.length > 0 && without.length < known.plant.stages.length) {
    mapping.notes.push(note.stagesWithoutColumn({ stages: without.map(({ id }) => id).join(', ') }));
  }
  return mapping;
}
