import { type Fault, firstOf, type ImportReport, type PbcEvent, Refusal, type RowOutcome } from '#contracts';
import { joined, type Phrase, phraseOf, phrases, type Text, worded } from '#language';
import { type ByStage, groupBy, type Operation } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { readOperations } from '../values/operations.js';
import type { Value } from '../values/read-cell.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');
const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');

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
  remarks?: Phrase[];
}

/** A `Fault`, or one that is not put into words until its row's reason is: a file may have 100,000 of them. */
export interface RowFault {
  field: string;
  message: Text;
}

export const causeIn = (fault: RowFault): Text => phraseOf(fault as Fault, 'message');

export const skipping = (row: number, reason: Phrase): Verdict => ({
  row,
  outcome: 'skipped',
  ...worded({ reason }),
});

const NAMED_ROWS = 5;

export function defined<T extends object>(values: T): T {
  const kept: Partial<T> = {};
  for (const name in values) if (values[name] !== undefined) kept[name] = values[name];
  return kept as T;
}

function fieldName({ columns }: Sheet, path: string): Phrase {
  const field = path.replace(/^data\./, '').replace(/^(\w+)\["(.*)"\]/, '$1.$2');
  // A fault of one operation is a fault of its stage's cell.
  const column = columns.findLast((each) => each.field === field || field.startsWith(`${each.field}[`));
  if (column) return ask.column({ header: column.header || field, column: column.column });
  if (field === '') return rowText.row;
  const [name] = field.split(/[.[]/);
  return rowText.field({ field: joined([rowText.fieldName({ field: name }), field.slice(name.length)], '') });
}

/** Shared by all the rows that a sheet has rejected. */
const fieldNames = new WeakMap<Sheet, Map<string, Phrase>>();

/** Rejects a row in the sheet's own words: each field goes by its column's header. */
export function rejection(sheet: Sheet, row: number, faults: readonly RowFault[]): Verdict {
  const names = fieldNames.get(sheet) ?? new Map<string, Phrase>();
  fieldNames.set(sheet, names);
  for (const { field } of faults) if (!names.has(field)) names.set(field, fieldName(sheet, field));
  const parts = faults.flatMap((fault, index) => [
    index > 0 && '; ',
    names.get(fault.field),
    ' ',
    causeIn(fault),
  ]);
  const reason = joined([...parts, '.'], '', joined(faults.map(causeIn)));
  return { row, outcome: 'rejected', ...worded({ reason }) };
}

/** The faults of a record's cells, and its blank cells among those that are needed. */
export function cellFaults({ values, faults = {} }: SheetRecord, needed: readonly string[]): RowFault[] {
  const blank =
    '' in faults ? [] : needed.filter((field) => values[field] === undefined && !(field in faults));
  return [
    ...blank.map((field) => ({ field, message: cellFault.blank })),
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

function remarksIn(verdicts: readonly Verdict[]): Phrase[] {
  const all = verdicts.flatMap(({ row, remarks = [] }) => remarks.map((remark) => ({ row, remark })));
  return [...groupBy(all, ({ remark }) => JSON.stringify(remark)).values()].slice(0, 50).map((same) => {
    const [{ remark }] = same;
    const rows = firstOf(
      same.map(({ row }) => row),
      NAMED_ROWS,
    );
    return joined([note.rows({ count: same.length, rows }), remark], ': ', remark);
  });
}

/** With its phrase, and without wording it again. */
const reasonIn = ({ row, outcome, events, understood, remarks, ...reason }: Verdict): { reason?: string } =>
  reason;

/** @param judged a verdict for each record, or none while the sheet has questions */
export function reportOf(sheet: Sheet, judged: readonly Verdict[], dryRun: boolean): ImportReport {
  const { file, columns, fields, questions, records } = sheet;
  const verdicts = judged.toSorted((a, b) => a.row - b.row);
  const byOutcome = groupBy(verdicts, ({ outcome }) => outcome);
  const count = (outcome: RowOutcome): number => byOutcome.get(outcome)?.length ?? 0;
  const reasons = (outcome: RowOutcome): ImportReport['rejected'] =>
    (byOutcome.get(outcome) ?? []).map((verdict) => ({ row: verdict.row, reason: '', ...reasonIn(verdict) }));
  const [created, changed, cancelled] = [count('created'), count('changed'), count('cancelled')];
  return {
    imported: created + changed + cancelled,
    unchanged: count('unchanged'),
    rejected: [
      ...questions.map((question) => ({
        row: question.row,
        ...worded({ reason: phraseOf(question, 'message') }),
      })),
      ...reasons('rejected'),
    ],
    skipped: reasons('skipped'),
    created,
    changed,
    cancelled,
    dryRun,
    questions,
    ...worded({
      notes: [
        ...(records.length === 0 ? [note.noRows] : []),
        ...phraseOf(sheet, 'notes'),
        ...remarksIn(verdicts),
      ],
    }),
    file,
    columns,
    fields,
    values: [],
    layout: { id: '', remembered: false },
    samples: sheet.sampleCells.map((cells, index) => {
      const { row, values } = records[index];
      const verdict = verdicts.find((each) => each.row === row);
      const { outcome = null, understood } = verdict ?? {};
      return {
        row,
        cells,
        values: { ...values, ...defined(understood ?? {}) } as SheetRecord['values'],
        outcome,
        ...(verdict && reasonIn(verdict)),
      };
    }),
  };
}

/** An ambiguous file is never imported in part. */
export function refuseIfUnsettled({ questions }: Sheet): void {
  if (questions.length > 0)
    throw new Refusal(
      422,
      joined(
        questions.map((question) => phraseOf(question, 'message')),
        '\n',
      ),
      { questions },
    );
}
