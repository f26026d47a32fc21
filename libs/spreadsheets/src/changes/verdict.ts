import { type Fault, type ImportReport, listed, type PbcEvent, Refusal, type RowOutcome } from '#contracts';
import { type ByStage, groupBy, type Operation } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { readOperations } from '../values/operations.js';
import type { Value } from '../values/read-cell.js';

export const IMPORT_SOURCE = 'pbc/import';

/** What one row does to the plant. */
export interface Verdict {
  row: number;
  outcome: RowOutcome;
  reason?: string;
  events?: PbcEvent[];
  /** Values that differ from the record's, such as the id that an order line got. */
  understood?: Partial<Record<string, Value>>;
  /** Rows with the same remark share one note. */
  remarks?: string[];
}

const NAMED_ROWS = 5;

export function defined<T extends object>(values: T): T {
  const kept: Partial<T> = {};
  for (const name in values) if (values[name] !== undefined) kept[name] = values[name];
  return kept as T;
}

/** Rejects a row in the sheet's own words: each field goes by its column's header. */
export function rejection({ columns }: Sheet, row: number, faults: readonly Fault[]): Verdict {
  const nameOf = (path: string): string => {
    const field = path.replace(/^data\./, '').replace(/^(\w+)\["(.*)"\]/, '$1.$2');
    // A fault of one operation is a fault of its stage's cell.
    const column = columns.findLast((each) => each.field === field || field.startsWith(`${each.field}[`));
    if (column) return `${column.header || field} (column ${column.column})`;
    return field === '' ? 'The row' : `The ${field}`;
  };
  const reason = faults.map(({ field, message }) => `${nameOf(field)} ${message}`).join('; ');
  return { row, outcome: 'rejected', reason: `${reason}.` };
}

/** The faults of a record's cells, and its blank cells among those that are needed. */
export function cellFaults({ values, faults = {} }: SheetRecord, needed: readonly string[]): Fault[] {
  const blank =
    '' in faults ? [] : needed.filter((field) => values[field] === undefined && !(field in faults));
  return [
    ...blank.map((field) => ({ field, message: 'is blank' })),
    ...Object.entries(faults).map(([field, message]) => ({ field, message })),
  ];
}

/** The values of the columns `name.STAGE`, by stage. */
export function byStage({ values }: SheetRecord, name: string): Record<string, number> {
  const prefix = `${name}.`;
  const own = Object.keys(values).filter((field) => field.startsWith(prefix));
  return Object.fromEntries(own.map((field) => [field.slice(prefix.length), Number(values[field])]));
}

export function operationsIn({ values }: SheetRecord): Record<string, Operation[]> {
  const entries = Object.entries(values).flatMap(([field, text]) => {
    const operations = field.startsWith('operations.') && readOperations(String(text), 'point');
    return Array.isArray(operations) ? [[field.slice('operations.'.length), operations] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** `current` with the entries that have a column replaced by what the row gives. */
export function overlaid<T>(
  current: ByStage<T> | undefined,
  covered: readonly string[],
  given: ByStage<T> | undefined,
): Record<string, T> {
  const kept = Object.entries(current ?? {}).filter(([key]) => !covered.includes(key));
  return { ...Object.fromEntries(kept), ...given };
}

export const unlessEmpty = <T extends object>(values: T): T | undefined =>
  Object.keys(values).length > 0 ? values : undefined;

export const stagesWithColumn = ({ columns }: Sheet, name: string): string[] =>
  columns.flatMap(({ field }) => (field?.startsWith(`${name}.`) ? [field.slice(name.length + 1)] : []));

function remarksIn(verdicts: readonly Verdict[]): string[] {
  const all = verdicts.flatMap(({ row, remarks = [] }) => remarks.map((remark) => ({ row, remark })));
  return [...groupBy(all, ({ remark }) => remark)].slice(0, 50).map(([remark, rows]) => {
    const numbers = rows.map(({ row }) => row);
    return `${rows.length === 1 ? 'Row' : 'Rows'} ${listed(numbers, NAMED_ROWS)}: ${remark}`;
  });
}

/** @param judged a verdict for each record, or none while the sheet has questions */
export function reportOf(sheet: Sheet, judged: readonly Verdict[], dryRun: boolean): ImportReport {
  const { file, columns, fields, questions, records } = sheet;
  const verdicts = judged.toSorted((a, b) => a.row - b.row);
  const byOutcome = groupBy(verdicts, ({ outcome }) => outcome);
  const count = (outcome: RowOutcome): number => byOutcome.get(outcome)?.length ?? 0;
  const reasons = (outcome: RowOutcome): ImportReport['rejected'] =>
    (byOutcome.get(outcome) ?? []).map(({ row, reason = '' }) => ({ row, reason }));
  const [created, changed, cancelled] = [count('created'), count('changed'), count('cancelled')];
  return {
    imported: created + changed + cancelled,
    unchanged: count('unchanged'),
    rejected: [...questions.map(({ row, message }) => ({ row, reason: message })), ...reasons('rejected')],
    skipped: reasons('skipped'),
    created,
    changed,
    cancelled,
    dryRun,
    questions,
    notes: [
      ...(records.length === 0 ? ['The sheet has no rows below its header.'] : []),
      ...sheet.notes,
      ...remarksIn(verdicts),
    ],
    file,
    columns,
    fields,
    samples: sheet.sampleCells.map((cells, index) => {
      const { row, values } = records[index];
      const verdict = verdicts.find((each) => each.row === row);
      const { outcome = null, reason, understood } = verdict ?? {};
      return {
        row,
        cells,
        values: { ...values, ...defined(understood ?? {}) } as SheetRecord['values'],
        outcome,
        reason,
      };
    }),
  };
}

/** An ambiguous file is never imported in part. */
export function refuseIfUnsettled({ questions }: Sheet): void {
  if (questions.length > 0)
    throw new Refusal(422, questions.map(({ message }) => message).join('\n'), { questions });
}
