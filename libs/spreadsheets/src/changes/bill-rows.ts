import { check, componentSchema, firstOf, partSchema, quote } from '#contracts';
import { joined, phrases } from '#language';
import {
  Bill,
  type BillLine,
  billLinesOf,
  groupBy,
  type Part,
  type Plant,
  productOf,
  stagesWorkingOn,
} from '#production';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { placeWritten } from '../rows/stage-names.js';
import { partIn, unreadRow } from './stock-rows.js';
import { defined, rejection, type RowFault, type Verdict } from './verdict.js';

const rowFault = phrases('sheetRow');

export interface BillRow extends BillLine {
  row: number;
  /** What the row says of the component itself. */
  settings: Omit<Part, 'id' | 'components'>;
}

/** The rows of one product or made part. */
export interface ParentRows {
  parent: string;
  /** As the plant has them now. */
  current: BillLine[];
  rows: BillRow[];
  /** Those that are skipped or rejected. */
  verdicts: Verdict[];
}

const SETTINGS = ['name', 'unit', 'leadPeriods'] as const;

/** A row without a stage is for the one that has the component now, or else the first that works on the product. */
function stageOf(
  plant: Plant,
  written: string | undefined,
  working: readonly string[],
  present: string | undefined,
): string | RowFault {
  if (written === undefined) return present ?? working[0];
  const stage = placeWritten(plant, written)?.stage;
  if (stage !== undefined && working.includes(stage)) return stage;
  const message = rowFault.idleStage({ stage: quote(written), stages: firstOf(working, 20) });
  return { field: 'stage', message };
}

/** Reads a sheet of bills row by row, and changes nothing. */
export function readBillRows(sheet: Sheet, plant: Plant): ParentRows[] {
  const catalogue = Catalogue.ofParts(plant);
  const named = sheet.records.flatMap(({ values }) => values.component ?? []).map(String);
  const added = new Catalogue([...new Set(named.filter((id) => !catalogue.find(id)))].map((id) => ({ id })));
  const idIn = (record: SheetRecord, field: string): string => {
    const id = partIn(record, catalogue, field);
    return Bill.of(plant).has(id) ? id : (added.findId(id) ?? id);
  };
  const given = new Map<string, { row: number; value: unknown }>();
  const clashesOf = ({ row, component, settings }: BillRow): RowFault[] =>
    Object.entries(settings).flatMap(([field, value]) => {
      const first = given.get(`${field}/${component}`) ?? { row, value };
      given.set(`${field}/${component}`, first);
      const message = rowFault.partClash({
        value: quote(value),
        row: first.row,
        part: quote(component),
        first: quote(first.value),
      });
      return first.value === value ? [] : { field, message };
    });

  return [...groupBy(sheet.records, (record) => idIn(record, 'parent'))].map(([parent, records]) => {
    const working = productOf(plant, parent) && stagesWorkingOn(plant, parent);
    const current = billLinesOf(plant, parent);
    const isKnown = Bill.of(plant).has(parent) || added.findId(parent) !== undefined;
    const read = records.map((record): BillRow | Verdict => {
      const unread = unreadRow(sheet, record);
      if (unread) return unread;
      const { row, values } = record;
      const reject = (...faults: RowFault[]): Verdict => rejection(sheet, row, faults);
      if (!isKnown)
        return reject({
          field: 'parent',
          message: joined([catalogue.whyUnknown(parent), rowFault.unknownParent], ', '),
        });
      const [component, quantity] = [idIn(record, 'component'), Number(values.quantity)];
      const own = defined(Object.fromEntries(SETTINGS.map((name) => [name, values[name]])));
      const part = check(partSchema, { id: component, ...own });
      const line = check(componentSchema.shape.quantity, quantity || 1, ['quantity']);
      const faults = [part, line].flatMap((checked) => (checked.ok ? [] : checked.faults));
      if (faults.length > 0)
        return reject(
          ...faults.map((each) => (each.field === 'id' ? { ...each, field: 'component' } : each)),
        );
      const present = current.find((each) => each.component === component)?.stage;
      const stage = working && stageOf(plant, values.stage?.toString(), working, present);
      if (typeof stage === 'object') return reject(stage);
      // A product has its own name and unit, and takes no lead time as a component.
      const billRow = { row, stage, component, quantity, settings: productOf(plant, component) ? {} : own };
      const clashes = clashesOf(billRow);
      return clashes.length > 0 ? reject(...clashes) : billRow;
    });
    return {
      parent,
      current,
      rows: read.filter((each) => 'component' in each),
      verdicts: read.filter((each) => 'outcome' in each),
    };
  });
}
