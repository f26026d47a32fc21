import { randomUUID } from 'node:crypto';
import {
  check,
  EVENT_DATA,
  type EventData,
  type Fault,
  fields,
  type PbcEvent,
  quote,
  SHEET_LIMITS,
} from '#contracts';
import {
  groupBy,
  type Instant,
  isPlaced,
  type Order,
  orderFaults,
  statusOf,
  type PlacedOrder,
  type PlantContext,
  progressOf,
  termsOf,
} from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { changesFrom, type Coverage } from './order-change.js';
import { lineId, loadLines, type LoadOrders, matchLines } from './order-lines.js';
import { type OrderRow, OrderRowReader } from './order-row.js';
import { IMPORT_SOURCE, rejection, stagesWithColumn, type Verdict } from './verdict.js';

/** The comparison with the stored order is what keeps a row from counting twice, so each event is a new one. */
const eventOf = (type: PbcEvent['type'], data: object): PbcEvent =>
  ({ specversion: '1.0', source: IMPORT_SOURCE, id: randomUUID(), type, data }) as PbcEvent;

const keyOf = ({ values: { order = '', line } }: SheetRecord): string =>
  line === undefined || order === '' ? String(order) : lineId(String(order), line);

const isOpen = (context: PlantContext, order: PlacedOrder): boolean =>
  progressOf(context, order).phase === 'open';

/** Compares a sheet of orders with the plant's, a part at a time, and says what each row changes. */
export class OrderImport {
  private readonly reader: OrderRowReader;
  private readonly covered: Coverage;
  private readonly byKey: Map<string, SheetRecord[]>;

  constructor(
    private readonly sheet: Sheet,
    context: PlantContext,
    now: Instant,
  ) {
    this.reader = new OrderRowReader(sheet, context, now);
    this.covered = {
      fields: new Set(sheet.columns.map(({ field }) => field)),
      minutes: stagesWithColumn(sheet, 'minutes'),
      leadMinutes: stagesWithColumn(sheet, 'leadMinutes'),
    };
    this.byKey = groupBy(sheet.records, keyOf);
  }

  /** The lines of one order are in the same part, unless they are too many to be imported. */
  *parts(size: number): Generator<SheetRecord[]> {
    let part: SheetRecord[] = [];
    for (const [key, records] of this.byKey) {
      for (const record of records) {
        if (part.length >= size && (record === records[0] || key === '' || this.hasTooManyLines(key))) {
          yield part;
          part = [];
        }
        part.push(record);
      }
    }
    if (part.length > 0) yield part;
  }

  async judge(part: readonly SheetRecord[], context: PlantContext, load: LoadOrders): Promise<Verdict[]> {
    const groups = groupBy(part, keyOf);
    const named = [...groups.keys()].filter((key) => fields.name.safeParse(key).success);
    const stored = await loadLines(named, load);
    return [...groups].flatMap(([key, records]) => {
      if (!this.hasTooManyLines(key)) return this.judgeOrder(key, records, stored.get(key) ?? [], context);
      const message = `is ${quote(key)} in more than the limit of ${SHEET_LIMITS.linesOfAnOrder} rows`;
      return records.map(({ row }) => rejection(this.sheet, row, [{ field: 'order', message }]));
    });
  }

  private hasTooManyLines(key: string): boolean {
    return key !== '' && (this.byKey.get(key)?.length ?? 0) > SHEET_LIMITS.linesOfAnOrder;
  }

  private judgeOrder(key: string, records: SheetRecord[], stored: Order[], context: PlantContext): Verdict[] {
    const rows = records.map((record) => this.reader.read(record));
    const placed = stored.filter(isPlaced);
    const isNumbered = key !== '' && (records[0].values.line !== undefined || /~\d+$/.test(key));
    // A row that gives a line's full id keeps that line to itself.
    const isOwn = (id: string): boolean => id === key || !this.byKey.has(id);
    const matches = isNumbered
      ? [placed.find(({ id }) => id === key)]
      : matchLines(
          rows.map(({ data, intent }) => ({ isLive: intent === 'open' || intent === 'tentative', ...data })),
          placed.filter(({ id }) => isOwn(id)),
          (order) => isOpen(context, order),
        );
    const taken = new Set(placed.map(({ id }) => id));
    const cancelled = new Set(
      stored.filter((order) => statusOf(order).stop?.status === 'cancelled').map(({ id }) => id),
    );
    let number = 1;
    const nextId = (): string => {
      while (taken.has(lineId(key, number)) || !isOwn(lineId(key, number))) number++;
      return lineId(key, number);
    };

    return rows.map((line, index): Verdict => {
      const { row, skip } = line.record;
      if (skip) return { row, outcome: 'skipped', reason: skip };
      if (isNumbered && index > 0) {
        return rejection(this.sheet, row, [
          { field: '', message: `repeats the order line of row ${records[0].row}` },
        ]);
      }
      const current = matches[index];
      const id = current?.id ?? nextId();
      const verdict =
        this.judgeStatus(line, current, context) ??
        this.judgeTerms(line, id, current, cancelled.has(id), context);
      if (verdict.outcome === 'rejected' || verdict.outcome === 'skipped') return verdict;
      taken.add(id);
      if (id !== key && verdict.outcome === 'created') {
        line.remarks.push('a further line of an order is an order of its own, with ~2, ~3, … after its id.');
      }
      const { product, due } = line.data;
      return { remarks: line.remarks, understood: { order: id, product, due }, ...verdict };
    });
  }

  /** A row that is not to be made needs nothing but its order: its product may be long gone. */
  private judgeStatus(
    { record, intent, faults, remarks }: OrderRow,
    current: PlacedOrder | undefined,
    context: PlantContext,
  ): Verdict | undefined {
    const { row, values } = record;
    if (intent === 'open') return undefined;
    const unidentified = faults.filter(
      ({ field }) => field === 'order' || field === 'line' || (field === '' && record.faults?.['']),
    );
    if (unidentified.length > 0) return rejection(this.sheet, row, unidentified);
    if (!current) return { row, outcome: 'skipped', reason: `Its status is ${quote(values.status)}.` };
    if (intent === 'tentative') return undefined;
    if (!isOpen(context, current)) return { row, outcome: 'unchanged' };
    if (intent === 'closed')
      remarks.push('closed in the sheet but not finished here, so what remains is cancelled.');
    return { row, outcome: 'cancelled', event: eventOf('pbc.order.cancelled', { order: current.id }) };
  }

  private judgeTerms(
    line: OrderRow,
    id: string,
    current: PlacedOrder | undefined,
    isCancelled: boolean,
    context: PlantContext,
  ): Verdict {
    const { row } = line.record;
    const reject = (faults: Fault[]): Verdict => rejection(this.sheet, row, faults);
    if (line.faults.length > 0) return reject(line.faults);
    const checked = check(EVENT_DATA['pbc.order.placed'], { order: id, ...line.data });
    if (!checked.ok) return reject(checked.faults);
    const faults = orderFaults(context, checked.value, '');
    if (faults.length > 0) return reject(faults);
    if (isCancelled) {
      const message = `is ${quote(id)}, which has been cancelled, and that is final; give it a new id to make it after all`;
      return reject([{ field: 'order', message }]);
    }
    return current
      ? this.judgeChange(line, checked.value, current, context)
      : { row, outcome: 'created', event: eventOf('pbc.order.placed', checked.value) };
  }

  private judgeChange(
    { record: { row }, remarks }: OrderRow,
    wanted: EventData<'pbc.order.placed'>,
    current: PlacedOrder,
    context: PlantContext,
  ): Verdict {
    const terms = termsOf(current);
    const changes = changesFrom(terms, wanted, this.covered, context.plant);
    if (Object.keys(changes).length === 0) return { row, outcome: 'unchanged' };
    const change = check(EVENT_DATA['pbc.order.changed'], {
      order: current.id,
      revision: terms.revision + 1,
      ...changes,
    });
    const faults = change.ok ? orderFaults(context, change.value, '') : change.faults;
    if (!change.ok || faults.length > 0) return rejection(this.sheet, row, faults);
    if (changes.product !== undefined)
      remarks.push("the order's product changes. To add a line instead, list all of its lines.");
    if (!isOpen(context, current)) remarks.push('it changes an order that is already done.');
    return { row, outcome: 'changed', event: eventOf('pbc.order.changed', change.value) };
  }
}
