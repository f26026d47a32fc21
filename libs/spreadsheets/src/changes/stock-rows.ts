import { check, EVENT_DATA, quote } from '#contracts';
import { joined, phrases } from '#language';
import { type PlantContext, type StockEvent, stockFaults } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { causeIn, cellFaults, rejection, type RowFault, skipping, type Verdict } from './verdict.js';

const rowFault = phrases('sheetRow');

/** The verdict on a row that is not data, or whose cells cannot be read. */
export function unreadRow(sheet: Sheet, record: SheetRecord): Verdict | undefined {
  const { row, skip } = record;
  if (skip) return skipping(row, skip);
  const faults = cellFaults(
    record,
    sheet.fields.flatMap(({ field, required }) => (required ? field : [])),
  );
  return faults.length > 0 ? rejection(sheet, row, faults) : undefined;
}

/** One that is not known stays as it is written, for the rules to refuse. */
export function partIn({ values }: SheetRecord, parts: Catalogue, field = 'part'): string {
  const written = String(values[field] ?? '');
  return parts.find(written) ?? written;
}

/** Why intake would refuse a stock event. */
export function eventFaults(
  context: PlantContext,
  parts: Catalogue,
  { type, data }: Pick<StockEvent, 'type' | 'data'>,
): RowFault[] {
  const checked = check(EVENT_DATA[type], data);
  if (!checked.ok) return checked.faults;
  const near = parts.butForZeros(data.part);
  const hint = near !== undefined && rowFault.partZeros({ part: quote(near) });
  return stockFaults(context, data, '').map((fault) =>
    fault.field === 'part' ? { field: 'part', message: joined([causeIn(fault), hint], '; ') } : fault,
  );
}

/** A sheet's rows in parts of about `size`, with no group divided. */
export function* inPartsBy(groups: Iterable<SheetRecord[]>, size: number): Generator<SheetRecord[]> {
  let part: SheetRecord[] = [];
  for (const group of groups) {
    for (const record of group) part.push(record);
    if (part.length < size) continue;
    yield part;
    part = [];
  }
  if (part.length > 0) yield part;
}
