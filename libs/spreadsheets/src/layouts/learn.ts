import { type ImportKind, type Layout, layoutAnswers, type ReadOptions, type ValueMapping } from '#contracts';
import { defined } from '../changes/verdict.js';
import type { Table } from '../columns/find-table.js';
import { type GivenColumns, occurrenceOf } from '../columns/given-columns.js';
import { cutTo } from '../values/read-cell.js';

export type LearntLayout = Omit<Layout, 'usedAt'>;

interface Lesson {
  kind: ImportKind;
  table: Table;
  sheets: string[];
  options: ReadOptions;
  /** These two include what was remembered. */
  columns: GivenColumns;
  values: ValueMapping[];
}

const LONGEST_HEADER = 200;

/** What the next file of a layout needs; undefined if this one needed nothing. */
export function layoutLearnt(lesson: Lesson, before: Layout | undefined): LearntLayout | undefined {
  const { kind, table, sheets, options, values } = lesson;
  const given = layoutAnswers.keyof().options.map((name) => [name, options[name]] as const);
  const answers: Layout['answers'] = { ...before?.answers, ...defined(Object.fromEntries(given)) };
  const headers = table.headers.map((header) => cutTo(header, LONGEST_HEADER));
  const columns = [...lesson.columns].map(([column, field]) => ({
    header: headers[column],
    occurrence: occurrenceOf(headers, column),
    field,
  }));
  if (columns.length + values.length + Object.keys(answers).length === 0) return undefined;
  const chosenAmong = options.sheet === undefined ? (before?.sheets ?? []) : sheets;
  return { id: table.layout, kind, headers, sheets: chosenAmong, columns, values, answers };
}
