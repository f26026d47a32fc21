import { type ImportQuestion, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { groupBy } from '#production';
import { columnLetter } from '../file/grid.js';
import type { Catalogue } from '../rows/catalogue.js';
import { doubledQuestion, missingQuestion } from './column-questions.js';
import { orderDoubts } from './doubts.js';
import type { Table } from './find-table.js';
import type { GivenColumns } from './given-columns.js';
import type { Headers } from './headers.js';
import { orderCandidates } from './order-columns.js';
import { hasManyColumns } from './order-fields.js';
import { valuesIn } from './sampling.js';
import { type Candidate, withCentre, withOperation, withProductionLine } from './stage-columns.js';
import { unreadQuestions } from './unread-columns.js';
import { isOdoo, keyOf } from './vocabulary.js';

const note = phrases('sheetNote');

export interface Mapping {
  /** For each field its column, and then the one to fall back on where that is blank. A grid has all of its. */
  columns: Map<string, number[]>;
  /** ERPNext and Odoo write an order's own columns only on its first line. These are the columns of the lines. */
  lineColumns: Set<number>;
  isPortugueseOrSpanish: boolean;
  questions: ImportQuestion[];
  notes: Phrase[];
}

const OF_A_LINE = /\(items\)$|^order[ _]lines?\//i;
const BRAZILIAN_STATES = /^(A[CLMP]|BA|CE|DF|ES|GO|M[AGST]|P[ABEIR]|R[JNORS]|S[CEP]|TO)$/;

function candidatesIn(table: Table, known: Headers, given: GivenColumns): Candidate[] {
  const { headers } = table;
  const plain = headers.map((header) => known.plainMeaning(header));
  const isOnlyOneFor = (field: string): boolean =>
    known.fields.some((spec) => spec.field === field && spec.required) &&
    plain.filter((meaning) => meaning?.field === field).length === 1 &&
    ![...given.values()].includes(field);

  return headers.flatMap((header, column): Candidate[] => {
    const field = given.get(column);
    if (field !== undefined) {
      return field === null ? [] : [{ ...plain[column], field, rank: -1, column }];
    }
    const own = plain[column];
    // A stage may be called Delivery, and so may the due date.
    const meaning = own && isOnlyOneFor(own.field) ? own : (known.stageMeaning(header) ?? own);
    if (!meaning) return [];
    // Odoo's id is for its database; people know an order by its name.
    if (keyOf(header) === 'id' && isOdoo(headers)) return [];
    const values = meaning.field === 'status' ? valuesIn(table, column) : [];
    const isAddress = values.length > 0 && values.every((value) => BRAZILIAN_STATES.test(value));
    return isAddress ? [] : [{ ...meaning, column }];
  });
}

function besideEachOther(found: Candidate[], table: Table, known: Headers, given: GivenColumns): Candidate[] {
  if (known.kind === 'orders') return orderCandidates(found, table, known, given);
  const steps = [...(known.kind === 'reports' ? [withProductionLine] : []), withOperation, withCentre];
  return steps.reduce((candidates, step) => step(candidates, table, known), found);
}

export function mapColumns(table: Table, known: Headers, catalogue: Catalogue, given: GivenColumns): Mapping {
  const { headers } = table;
  const candidates = besideEachOther(candidatesIn(table, known, given), table, known, given);
  const asked = new Set<number>();
  const mapping: Mapping = {
    columns: new Map(),
    lineColumns: new Set([...headers.keys()].filter((column) => OF_A_LINE.test(headers[column]))),
    isPortugueseOrSpanish: candidates.filter((each) => each.isPortugueseOrSpanish).length > 1,
    questions: [],
    notes: [],
  };

  for (const [field, rivals] of groupBy(candidates, (candidate) => candidate.field)) {
    if (hasManyColumns(field)) {
      mapping.columns.set(
        field,
        rivals.map(({ column }) => column).sort((a, b) => a - b),
      );
      continue;
    }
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
    for (const column of both) asked.add(column);
    mapping.questions.push(doubledQuestion(field, both, table, known));
  }

  const used = new Set([...mapping.columns.values()].flat());
  const free = [...headers.keys()].filter(
    (column) => !used.has(column) && valuesIn(table, column).length > 0,
  );
  const missing = known.missingFrom(new Set(mapping.columns.keys()), headers);
  mapping.questions.push(...missing.map((spec) => missingQuestion(spec, table, known, free)));

  const unread = free.filter((column) => !given.has(column));
  // A column that is missing may be any of these.
  if (missing.length === 0) {
    const unasked = unread.filter((column) => !asked.has(column));
    const { questions, notes } = orderDoubts(mapping.columns, table, known, catalogue, given);
    mapping.questions.push(...unreadQuestions(unasked, mapping.columns, table, known), ...questions);
    mapping.notes.push(...notes);
  }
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
