import { randomUUID } from 'node:crypto';
import type { Fault, PbcEvent, RowOutcome } from '#contracts';
import { joined, type Phrase, phraseOf, phrases, type Text, worded } from '#language';
import type { ByStage, Operation } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { readOperations } from '../values/operations.js';
import type { Value } from '../values/read-cell.js';
import type { LineMemory } from './line-memory.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');
const ask = phrases('sheetQuestion');

export const IMPORT_SOURCE = 'pbc/import';

/** The comparison with what is stored keeps a row from counting twice, so each such event is a new one. */
export const importEvent = (type: PbcEvent['type'], data: object): PbcEvent =>
  ({ specversion: '1.0', source: IMPORT_SOURCE, id: randomUUID(), type, data }) as PbcEvent;

/** What one row does to the plant. */
export interface Verdict {
  row: number;
  /** Where each filled cell of a row has a verdict. */
  column?: string;
  outcome: RowOutcome;
  reason?: string;
  events?: PbcEvent[];
  /** What to remember of orders, by their ids. */
  memories?: [string, LineMemory][];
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

export function defined<T extends object>(values: T): T {
  const kept: Partial<T> = {};
  for (const name in values) if (values[name] !== undefined) kept[name] = values[name];
  return kept as T;
}

function fieldName({ columns }: Sheet, path: string): Phrase {
  const field = path.replace(/^data\./, '').replace(/^(\w+)\["(.*)"\]/, '$1.$2');
  // A fault of one operation is a fault of its stage's cell.
  const column = columns.findLast(
    (each) => each.field === field || field.startsWith(`${each.field}[`) || field === `@${each.column}`,
  );
  if (column) return ask.column({ header: column.header || field, column: column.column });
  if (field === '') return rowText.row;
  const [name] = field.split(/[.[]/);
  return rowText.field({ field: joined([rowText.fieldName({ field: name }), field.slice(name.length)], '') });
}

/** Shared by all the rows that a sheet has rejected. */
const fieldNames = new WeakMap<Sheet, Map<string, Phrase>>();

/** Rejects a row in the sheet's own words: each field, or `@LETTER`, goes by its column's header. */
export function rejection(sheet: Sheet, at: number | SheetRecord, found: readonly RowFault[]): Verdict {
  const { row, column } = typeof at === 'number' ? { row: at, column: undefined } : at;
  const faults = found.map((fault) =>
    column && /^(data\.)?(quantity|due)$/.test(fault.field) ? { ...fault, field: `@${column}` } : fault,
  );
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
