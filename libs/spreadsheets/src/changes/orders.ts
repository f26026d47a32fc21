import { fields, quote, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import {
  groupBy,
  type Instant,
  isPlaced,
  type Order,
  type PlacedOrder,
  type PlantContext,
  progressOf,
  termsOf,
} from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { lineId, loadLines, type LoadOrders, matchLines } from './order-lines.js';
import { OrderRowReader } from './order-row.js';
import { isLive } from './order-status.js';
import { OrderRowJudge } from './order-verdict.js';
import { type Refusals, refusalsAmong } from './refusals.js';
import { rejection, skipping, type Verdict } from './verdict.js';

const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');

const keyOf = ({ values: { order = '', line } }: SheetRecord): string =>
  line === undefined || order === '' ? String(order) : lineId(String(order), line);

const isOpen = (context: PlantContext, order: PlacedOrder): boolean =>
  ['open', 'held'].includes(progressOf(context, order).phase);

/** Compares a sheet of orders with the plant's, a part at a time, and says what each row changes. */
export class OrderImport {
  private readonly reader: OrderRowReader;
  private readonly rowJudge: OrderRowJudge;
  private readonly byKey: Map<string, SheetRecord[]>;

  constructor(
    private readonly sheet: Sheet,
    context: PlantContext,
    private readonly now: Instant,
  ) {
    this.reader = new OrderRowReader(sheet, context, now);
    this.byKey = groupBy(sheet.records, keyOf);
    this.rowJudge = new OrderRowJudge(sheet, context.plant, (id) => this.byKey.has(id));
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
    const refusalsOf = refusalsAmong([...stored.values()].flat(), context, this.now);
    return [...groups].flatMap(([key, records]) => {
      if (!this.hasTooManyLines(key))
        return this.judgeOrder(key, records, stored.get(key) ?? [], context, refusalsOf);
      const message = rowFault.tooManyLines({ order: quote(key), limit: SHEET_LIMITS.linesOfAnOrder });
      return records.map(({ row }) => rejection(this.sheet, row, [{ field: 'order', message }]));
    });
  }

  private hasTooManyLines(key: string): boolean {
    return key !== '' && (this.byKey.get(key)?.length ?? 0) > SHEET_LIMITS.linesOfAnOrder;
  }

  private judgeOrder(
    key: string,
    records: SheetRecord[],
    stored: Order[],
    context: PlantContext,
    refusalsOf: Refusals,
  ): Verdict[] {
    const rows = records.map((record) => this.reader.read(record));
    const placed = stored.filter(isPlaced);
    const isNumbered = key !== '' && (records[0].values.line !== undefined || /~\d+$/.test(key));
    // A row that gives a line's full id keeps that line to itself.
    const isOwn = (id: string): boolean => id === key || !this.byKey.has(id);
    let products: Set<string | undefined> | undefined;
    const isStored = (product: string): boolean =>
      (products ??= new Set(placed.map((order) => termsOf(order).product))).has(product);
    const matches = isNumbered
      ? [placed.find(({ id }) => id === key)]
      : matchLines(
          rows.map(({ data, intent, besideMinutes }) => ({
            isLive: isLive(intent),
            ...data,
            ...(besideMinutes && isStored(besideMinutes.product) && { product: besideMinutes.product }),
          })),
          placed.filter(({ id }) => isOwn(id)),
          (order) => isOpen(context, order),
        );
    const taken = new Set(placed.map(({ id }) => id));
    const known = new Map(stored.map((order) => [order.id, order]));
    let number = 1;
    const nextId = (): string => {
      while (taken.has(lineId(key, number)) || !isOwn(lineId(key, number))) number++;
      return lineId(key, number);
    };

    return rows.map((line, index): Verdict => {
      const { row, skip } = line.record;
      if (skip) return skipping(row, skip);
      if (isNumbered && index > 0) {
        return rejection(this.sheet, row, [
          { field: '', message: rowFault.repeatedLine({ row: records[0].row }) },
        ]);
      }
      const id = matches[index]?.id ?? nextId();
      const verdict = this.rowJudge.judge(line, id, known.get(id), context);
      if (verdict.outcome === 'rejected' || verdict.outcome === 'skipped') return verdict;
      const faults = (verdict.events ?? []).map(refusalsOf).find(({ length }) => length > 0);
      if (faults) return rejection(this.sheet, row, faults);
      taken.add(id);
      if (id !== key && verdict.outcome === 'created') {
        line.remarks.push(note.furtherLine);
      }
      const { product, due } = line.data;
      return { remarks: line.remarks, understood: { order: id, product, due }, ...verdict };
    });
  }
}
