import { type Phrase, phrases } from '#language';
import type { Table } from '../columns/find-table.js';
import { type Headers, unitOf } from '../columns/headers.js';
import type { Mapping } from '../columns/mapping.js';
import { hasManyColumns } from '../columns/order-fields.js';
import { groupAbove } from '../columns/sampling.js';
import { COUNT_UNITS, type FieldSpec, fold, isMinutesField, minutesIn } from '../columns/vocabulary.js';
import { type Row, textOf } from '../file/grid.js';
import type { Conventions } from '../values/conventions.js';
import type { Value } from '../values/read-cell.js';
import { unitInHeader } from '../values/units.js';
import { cellReaders } from './cell-readers.js';
import { withSizes } from './grids.js';
import { shapeCheck } from './shape.js';

const skipped = phrases('sheetRow');
const note = phrases('sheetNote');

/** A row with its cells read as their fields' types. Blank cells have no value. */
export interface SheetRecord {
  row: number;
  /** Its letter, where each filled cell of a row is a record. */
  column?: string;
  values: Record<string, Value>;
  /** By field, each completing a sentence that starts with the column's name. `''` is the row as a whole. */
  faults?: Record<string, Phrase>;
  /** Why the row is not data at all. */
  skip?: Phrase;
  /** Of a floor report: a digest of the cells that its order, stage, units and time leave out. */
  otherCells?: string;
}

/** A table whose columns and conventions are settled. */
export interface Reading {
  table: Table;
  mapping: Mapping;
  known: Headers;
  fields: readonly FieldSpec[];
  conventions: Conventions;
  hasDates: boolean;
}

const TOTAL = /^((sub|grand) ?)?(totals?|totais|totales|sum|soma|suma)( geral| general)?$/;
/** Where these are in an order's own columns, its later lines leave them blank. */
const CARRIED_DOWN = ['order', 'due', 'customer', 'status', 'priority'];

function isUnitsRow(row: Row | undefined, { columns }: Mapping, known: Headers): row is Row {
  const amounts = known.fields.filter(({ type }) => type === 'whole' || type === 'number');
  const units = amounts.flatMap(({ field }) => fold(textOf(row?.cells[columns.get(field)?.[0] ?? -1])) || []);
  const hasDigits = row?.cells.some((cell) => /\d/.test(textOf(cell)));
  return (
    !hasDigits &&
    units.some((unit) => COUNT_UNITS.test(unit) || (minutesIn(unit) ?? unitInHeader(unit)) !== undefined)
  );
}

const unitAbove = (table: Table, column: number): number | undefined =>
  minutesIn(fold(groupAbove(table, column)).replace(/^((time|work|ti?empos?) )?((in|em|en) )?/, ''));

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

/** Such as the dozens of `Qty (dz)`. */
function unitOfQuantities({ table, mapping, known }: Reading, units: Row | undefined): string | undefined {
  const column = known.kind === 'orders' ? mapping.columns.get('quantity')?.[0] : undefined;
  if (column === undefined) return undefined;
  return unitInHeader(table.headers[column]) ?? unitInHeader(textOf(units?.cells[column]));
}

/** One record for each row. */
export function readRecords(reading: Reading): { records: SheetRecord[]; notes: Phrase[] } {
  const { table, mapping, known, fields } = reading;
  const { columns, lineColumns } = mapping;
  const units = isUnitsRow(table.rows[0], mapping, known) ? table.rows[0] : undefined;
  const factors = factorsOf(table, mapping, known, units);
  const unit = unitOfQuantities(reading, units);
  const shapeFault = shapeCheck(table, mapping);
  const specs = fields.filter(({ field }) => columns.has(field) && !hasManyColumns(field));
  const readers = cellReaders(specs, reading, factors, unit !== undefined);
  const orderColumn = lineColumns.size > 0 ? columns.get('order')?.[0] : undefined;
  let firstLine: Row | undefined;

  const records = table.rows.map((row): SheetRecord => {
    const record: SheetRecord = { row: row.number, values: unit === undefined ? {} : { unit } };
    if (row === units) return { row: row.number, values: {}, skip: skipped.units };
    if (orderColumn !== undefined && row.cells[orderColumn]) firstLine = row;
    for (const [index, { field }] of specs.entries()) {
      const own = columns.get(field) ?? [];
      const carried =
        firstLine && CARRIED_DOWN.includes(field) ? own.filter((each) => !lineColumns.has(each)) : [];
      const value = readers[index](row.cells[own[0]] || row.cells[own[1]] || firstLine?.cells[carried[0]]);
      if (typeof value === 'object') (record.faults ??= {})[field] = value.fault;
      else if (value !== undefined) record.values[field] = value;
    }
    const skip = whySkipped(row, record, table, known);
    if (skip) return { row: row.number, values: {}, skip };
    const fault = shapeFault(row);
    return fault ? { ...record, faults: { '': fault } } : withSizes(record, row, reading);
  });

  const notes = [...factors].map(([field, factor]) => {
    const header = table.headers[columns.get(field)?.[0] ?? 0];
    return (factor > 1 ? note.hours : note.seconds)({ header });
  });
  const hidden = table.rows.filter((row) => row.hidden);
  if (hidden.length > 0) notes.push(note.hiddenRows({ count: hidden.length, row: hidden[0].number }));
  return { records, notes };
}
