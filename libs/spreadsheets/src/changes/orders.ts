import { fields, quote, SHEET_LIMITS } from '#contracts';
import { phrases } from '#language';
import {
  groupBy,
  type Instant,
  isOpenPhase,
  isPlaced,
  type Order,
  type PlantContext,
  progressOf,
} from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { lastSaid, type LineMemory, type LoadMemories, noMemories } from './line-memory.js';
import { linesThatLeft, matchLines, type StoredLine } from './match-lines.js';
import { lineId, loadLines, type LoadOrders } from './order-lines.js';
import { type OrderRow, OrderRowReader } from './order-row.js';
import { OrderRowJudge } from './order-verdict.js';
import type { LoadReports } from './report-ids.js';
import { Trial } from './trial.js';
import { rejection, skipping, type Verdict } from './verdict.js';

const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');

const keyOf = ({ values: { order = '' } }: SheetRecord): string => String(order);

const isLineId = (key: string): boolean => /~\d+$/.test(key);

/** It is meant as an order, but which one cannot be told. */
const isUnidentified = ({ values, faults = {}, skip }: SheetRecord): boolean =>
  !skip &&
  ('' in faults ||
    (values.order === undefined && (values.quantity ?? values.product ?? faults.order) !== undefined));

interface Stored {
  lines: Order[];
  memories: ReadonlyMap<string, LineMemory>;
  context: PlantContext;
  trial: Trial;
}

/** Compares a sheet of orders with the plant's, a part at a time, and says what each row changes. */
export class OrderImport {
  /** The orders that the rows so far stand for, or may stand for. */
  readonly listed = new Set<string>();
  private readonly reader: OrderRowReader;
  private readonly rowJudge: OrderRowJudge;
  private readonly byKey: Map<string, SheetRecord[]>;
  private readonly tooLong: Set<string>;

  constructor(
    private readonly sheet: Sheet,
    context: PlantContext,
    private readonly now: Instant,
    { overwrite = false } = {},
  ) {
    this.reader = new OrderRowReader(sheet, context, now);
    this.byKey = groupBy(sheet.records, keyOf);
    this.rowJudge = new OrderRowJudge(sheet, context.plant, (id) => this.byKey.has(id), overwrite, now);
    const isTooLong = (records: SheetRecord[]): boolean =>
      records.filter(({ values }) => values.line === undefined).length > SHEET_LIMITS.linesOfAnOrder;
    this.tooLong = new Set(
      [...this.byKey].flatMap(([key, records]) => (key !== '' && isTooLong(records) ? key : [])),
    );
  }

  /** The first row that could be any order's, so that none can be called missing. */
  get unidentifiedRow(): number | undefined {
    return this.sheet.records.find(isUnidentified)?.row;
  }

  /** The lines of one order are in the same part, unless they are too many to be imported. */
  *parts(size: number): Generator<SheetRecord[]> {
    let part: SheetRecord[] = [];
    for (const [key, records] of this.byKey) {
      for (const record of records) {
        if (part.length >= size && (record === records[0] || key === '' || this.tooLong.has(key))) {
          yield part;
          part = [];
        }
        part.push(record);
      }
    }
    if (part.length > 0) yield part;
  }

  async judge(
    part: readonly SheetRecord[],
    context: PlantContext,
    load: LoadOrders,
    recall: LoadMemories = noMemories,
    loadReports: LoadReports = () => Promise.resolve(new Map()),
  ): Promise<Verdict[]> {
    const groups = groupBy(part, keyOf);
    const named = [...groups.keys()].filter((key) => fields.name.safeParse(key).success);
    const stored = await loadLines(named, load);
    const all = [...stored.values()].flat();
    const memories = await recall(all.map(({ id }) => id));
    await this.rowJudge.topUps.meet(all, loadReports);
    const trial = new Trial(all, context, this.now);
    return [...groups].flatMap(([key, records]) => {
      const lines = stored.get(key) ?? [];
      const verdicts = this.tooLong.has(key)
        ? records.map((record) => {
            const message = rowFault.tooManyLines({ order: quote(key), limit: SHEET_LIMITS.linesOfAnOrder });
            return rejection(this.sheet, record, [{ field: 'order', message }]);
          })
        : this.judgeOrder(key, records, { lines, memories, context, trial });
      // A row that is rejected may be any of its order's lines.
      if (verdicts.some(({ outcome }) => outcome === 'rejected'))
        for (const { id } of lines) this.listed.add(id);
      return verdicts.map((verdict, index) =>
        records[index].column ? { ...verdict, column: records[index].column } : verdict,
      );
    });
  }

  /** For each row, the earlier one that has the same line. */
  private repeatsAmong(key: string, rows: readonly OrderRow[]): (number | undefined)[] {
    const firstRows = new Map<string, number>();
    return rows.map(({ line = isLineId(key) ? '1' : undefined, record }) => {
      if (line === undefined || key === '') return undefined;
      const first = firstRows.get(line);
      firstRows.set(line, first ?? record.row);
      return first;
    });
  }

  private judgeOrder(
    key: string,
    records: SheetRecord[],
    { lines, memories, context, trial }: Stored,
  ): Verdict[] {
    const rows = records.map((record) => this.reader.read(record));
    const repeats = this.repeatsAmong(key, rows);
    // A row that gives a line's full id keeps that line to itself.
    const isOwn = (id: string): boolean => id === key || !this.byKey.has(id);
    const placed = lines.filter(isPlaced);
    const stored = placed.flatMap((order): StoredLine[] => {
      const memory = memories.get(order.id);
      return isOwn(order.id)
        ? [{ order, memory, last: lastSaid(memory, this.sheet.layout.id, this.reader.isOwnExport) }]
        : [];
    });
    const firsts = rows.filter((_, index) => repeats[index] === undefined);
    const matches = isLineId(key)
      ? [stored.find(({ order }) => order.id === key)]
      : matchLines(key, firsts, stored, (order) => isOpenPhase(progressOf(context, order).phase));
    const matchOf = new Map(firsts.map((row, index) => [row, matches.at(index)]));
    const known = new Map(lines.map((order) => [order.id, order]));
    const taken = new Set(placed.map(({ id }) => id));
    const wanted = new Set(rows.flatMap(({ line }) => (line === undefined ? [] : lineId(key, line))));
    let number = 1;
    const newId = ({ line }: OrderRow): string => {
      const isFree = (id: string): boolean => !taken.has(id) && isOwn(id);
      if (line !== undefined && isFree(lineId(key, line))) return lineId(key, line);
      while (!isFree(lineId(key, number)) || wanted.has(lineId(key, number))) number++;
      return lineId(key, number);
    };

    const verdicts = rows.map((row, index): Verdict => {
      const { record } = row;
      if (record.skip) return skipping(record.row, record.skip);
      const first = repeats[index];
      if (first !== undefined)
        return rejection(this.sheet, record, [{ field: '', message: rowFault.repeatedLine({ row: first }) }]);
      const match = matchOf.get(row);
      const id = match?.order.id ?? newId(row);
      const verdict = this.rowJudge.judge(
        row,
        { id, known: known.get(id), memory: match?.memory, last: match?.last },
        context,
        trial,
      );
      if (match) this.listed.add(id);
      if (verdict.outcome === 'rejected' || verdict.outcome === 'skipped') return verdict;
      taken.add(id);
      this.listed.add(id);
      if (id !== key && verdict.outcome === 'created') row.remarks.push(note.furtherLine);
      const { product, due } = row.data;
      return {
        remarks: row.remarks,
        ...verdict,
        understood: { order: id, product, due, ...verdict.understood },
      };
    });
    const left =
      isLineId(key) || verdicts.some(({ outcome }) => outcome === 'rejected')
        ? []
        : linesThatLeft(stored, matches, context);
    if (left.length > 0) verdicts[0].memories = [...(verdicts[0].memories ?? []), ...left];
    return verdicts;
  }
}
