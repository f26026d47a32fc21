import { type Phrase, phrases } from '#language';
import type { Table } from '../columns/find-table.js';
import { type Headers, unitOf } from '../columns/headers.js';
import type { Mapping } from '../columns/mapping.js';
import { COUNT_UNITS, type FieldSpec, fold, isMinutesField, minutesIn } from '../columns/vocabulary.js';
import { type Cell, type Row, textOf } from '../file/grid.js';
import type { Conventions } from '../values/conventions.js';
import { type CellReading, readCell, type Value } from '../values/read-cell.js';
import { shapeCheck } from './shape.js';

const skipped = phrases('sheetRow');
const note = phrases('sheetNote');

/** A row with its cells read as their fields' types. Blank cells have no value. */
export interface SheetRecord {
  row: number;
  values: Record<string, Value>;
  /** By field, each completing a sentence that starts with the column's name. `''` is the row as a whole. */
  faults?: Record<string, Phrase>;
  /** Why the row is not data at all. */
  skip?: Phrase;
}

const TOTAL = /^((sub|grand) ?)?(totals?|totais|sum|soma)( geral)?$/;
/** Where these are in an order's own columns, its later lines leave them blank. */
const CARRIED_DOWN = ['order', 'due', 'customer', 'status'];

function isUnitsRow(row: Row | undefined, { columns }: Mapping, known: Headers): row is Row {
  const amounts = known.fields.filter(({ type }) => type === 'whole' || type === 'number');
  const units = amounts.flatMap(({ field }) => fold(textOf(row?.cells[columns.get(field)?.[0] ?? -1])) || []);
  const hasDigits = row?.cells.some((cell) => /\d/.test(textOf(cell)));
  return !hasDigits && units.some((unit) => COUNT_UNITS.test(unit) || minutesIn(unit) !== undefined);
}

/** A group's name, such as `Time (h)`, stands over its first column. */
function unitAbove({ groups }: Table, column: number): number | undefined {
  const group = groups.slice(0, column + 1).findLast(Boolean) ?? '';
  return minutesIn(fold(group).replace(/^((time|work|tempos?) )?((in|em) )?/, ''));
}

/** The minutes in one unit of each stage column. */
function factorsOf(
  table: Table,
  mapping: Mapping,
  known: Headers,
  units: Row | undefined,
): Map<string, number> {
  return new Map(
    [...mapping.columns].flatMap(([field, [column]]) => {
      if (!isMinutesField(field)) return [];
      const stageWords = known.wordsOfStage(field.slice(field.indexOf('.') + 1));
      const factor =
        unitOf(table.headers[column], stageWords) ??
        unitOf(textOf(units?.cells[column]), []) ??
        unitAbove(table, column);
      return factor === undefined || factor === 1 ? [] : [[field, factor] as const];
    }),
  );
}

function whySkipped(
  row: Row,
  { faults, values }: SheetRecord,
  table: Table,
  known: Headers,
): Phrase | undefined {
  const lacks = known.fields.some(({ field, required }) => required && values[field] === undefined);
  // A total of products or counts lacks nothing, since its label stands where the id does.
  const mayBeWhole = known.kind === 'products' || known.kind === 'stock';
  if (!faults && !lacks && !mayBeWhole) return undefined;
  const texts = row.cells.map(textOf);
  if (table.headers.every((header, column) => header === (texts[column] ?? '')))
    return skipped.repeatedHeader;
  if (texts.every((text) => /^[-–—=_ ]*$/.test(text))) return skipped.dashes;
  const label = fold(texts.find((text) => /\p{L}/u.test(text))?.slice(0, 50) ?? '');
  return TOTAL.test(label) && (lacks || mayBeWhole) ? skipped.total : undefined;
}

export function readRecords(
  table: Table,
  mapping: Mapping,
  known: Headers,
  fields: readonly FieldSpec[],
  conventions: Conventions,
): { records: SheetRecord[]; notes: Phrase[] } {
  const { columns, lineColumns } = mapping;
  const units = isUnitsRow(table.rows[0], mapping, known) ? table.rows[0] : undefined;
  const factors = factorsOf(table, mapping, known, units);
  const shapeFault = shapeCheck(table, mapping);
  const specs = fields.filter(({ field }) => columns.has(field));
  const orderColumn = lineColumns.size > 0 ? columns.get('order')?.[0] : undefined;
  let firstLine: Row | undefined;
  // A large book has few different dates, and they are slow to read.
  const dues = new Map<string, CellReading>();
  const readDue = (cell: Cell | undefined): CellReading => {
    if (typeof cell !== 'string') return readCell(cell, 'when', conventions);
    if (!dues.has(cell)) dues.set(cell, readCell(cell, 'when', conventions));
    return dues.get(cell);
  };

  const records = table.rows.map((row): SheetRecord => {
    const record: SheetRecord = { row: row.number, values: {} };
    if (row === units) return { ...record, skip: skipped.units };
    if (orderColumn !== undefined && row.cells[orderColumn]) firstLine = row;
    for (const { field, type } of specs) {
      const own = columns.get(field) ?? [];
      const carried =
        firstLine && CARRIED_DOWN.includes(field) ? own.filter((each) => !lineColumns.has(each)) : [];
      const cell = row.cells[own[0]] || row.cells[own[1]] || firstLine?.cells[carried[0]];
      const reading = type === 'when' ? readDue(cell) : readCell(cell, type, conventions);
      const isPercentage =
        type === 'share' && table.headers[own[0]].includes('%') && !textOf(cell).endsWith('%');
      const factor = isPercentage ? 0.01 : factors.get(field);
      if (typeof reading === 'object') (record.faults ??= {})[field] = reading.fault;
      else if (factor && reading) record.values[field] = Number((Number(reading) * factor).toPrecision(12));
      else if (reading !== undefined) record.values[field] = reading;
    }
    const skip = whySkipped(row, record, table, known);
    if (skip) return { row: row.number, values: {}, skip };
    const fault = shapeFault(row);
    return fault ? { ...record, faults: { '': fault } } : record;
  });

  const notes = [...factors].map(([field, factor]) => {
    const header = table.headers[columns.get(field)?.[0] ?? 0];
    return (factor > 1 ? note.hours : note.seconds)({ header });
  });
  const hidden = table.rows.filter((row) => row.hidden);
  if (hidden.length > 0) notes.push(note.hiddenRows({ count: hidden.length, row: hidden[0].number }));
  return { records, notes };
}
