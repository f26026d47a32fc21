import { check, EVENT_DATA, type EventData, fields, type PbcEvent, quote } from '#contracts';
import { joined, type Phrase, phrases } from '#language';
import {
  type Instant,
  isPlaced,
  type Order,
  type PlacedOrder,
  type PlantContext,
  sumOf,
  tidy,
} from '#production';
import { fieldsReadLater } from '../columns/later-headers.js';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { placeReported } from '../rows/stage-names.js';
import { type LineMemory, type LoadMemories, noMemories } from './line-memory.js';
import { lineId, loadLines, type LoadOrders, orderOfLine } from './order-lines.js';
import { type LoadReports, type Log, ReportIds, type RowIds, shareId, stemOfId } from './report-ids.js';
import { linesFor, LineShares, linesNumbered } from './report-lines.js';
import { instantOf, periodBefore } from './report-time.js';
import { TopUps } from './top-ups.js';
import { Trial } from './trial.js';
import {
  cellFaults,
  defined,
  IMPORT_SOURCE,
  rejection,
  type RowFault,
  skipping,
  type Verdict,
} from './verdict.js';

const rowText = phrases('sheetRow');
const note = phrases('sheetNote');

type Completed = EventData<'pbc.work.completed'>;
type Cells = Partial<Completed> & { line?: string; product?: string; time?: string; report?: string };

interface Pending {
  row: number;
  /** From its Report cell, or else from its content. */
  ids: string | RowIds;
  data: Completed;
  cells: Cells & { order: string };
}

interface Stored {
  context: PlantContext;
  lines: ReadonlyMap<string, Order[]>;
  memories: ReadonlyMap<string, LineMemory>;
  log: Log;
}

/** Whether a report with an id of its own is the one that was imported under it. What was not read then may be added. */
function isAsLogged(
  shares: readonly Record<string, unknown>[],
  data: Completed,
  time: string | undefined,
): boolean {
  const [first] = shares;
  const given = { ...data, time };
  const agrees = (field: keyof typeof given): boolean => (first[field] ?? given[field]) === given[field];
  const agreesIfGiven = (field: keyof typeof given): boolean => given[field] === undefined || agrees(field);
  return (
    first.stage === data.stage &&
    tidy(sumOf(shares, ({ good }) => Number(good))) === data.good &&
    (first.scrap ?? 0) === (data.scrap ?? 0) &&
    (['centre', 'operation', 'operator'] as const).every(agrees) &&
    (['lot', 'period', 'time'] as const).every(agreesIfGiven)
  );
}

/** Turns rows into floor reports. */
export class ReportImport {
  private readonly catalogue: Catalogue;
  private readonly ids = new ReportIds();
  private readonly shares = new LineShares();
  private readonly firstRows = new Map<string, number>();
  /** The ids that this file's rows have. */
  private readonly claimed = new Set<string>();
  /** The orders whose further lines the sheet names by their ids, so that the order's own id is its first line's. */
  private readonly namedByLine: Set<string>;
  private readonly topUps = new TopUps();
  private readonly readLater: string[];
  private readonly instants = new Map<string, string | undefined>();

  constructor(
    private readonly sheet: Sheet,
    { plant }: PlantContext,
    private readonly now: Instant,
    private readonly label = '',
  ) {
    this.catalogue = new Catalogue(plant.products);
    this.readLater = fieldsReadLater(sheet);
    const orders = sheet.records.map(({ values: { order = '' } }) => String(order));
    this.namedByLine = new Set(orders.filter((order) => order.includes('~')).map(orderOfLine));
  }

  *parts(size: number): Generator<SheetRecord[]> {
    const { records } = this.sheet;
    for (let start = 0; start < records.length; start += size) yield records.slice(start, start + size);
  }

  /** Takes each part once, in sequence. */
  async judge(
    part: readonly SheetRecord[],
    context: PlantContext,
    load: LoadOrders,
    loadReports: LoadReports,
    recall: LoadMemories = noMemories,
  ): Promise<Verdict[]> {
    const read = part.map((record) => this.read(record, context));
    const pending = read.filter((each) => 'data' in each);
    const linesOf = await loadLines(
      pending.map(({ cells }) => cells.order),
      load,
    );
    const numbered = new Set(pending.flatMap(({ cells }) => (cells.line === undefined ? [] : cells.order)));
    const memories = await recall(
      [...numbered].flatMap((order) => linesOf.get(order) ?? []).map(({ id }) => id),
    );
    const log = await loadReports([
      ...this.ids.possible(pending.flatMap(({ ids }) => (typeof ids === 'string' ? [] : ids))),
      ...pending.flatMap(({ ids }) => (typeof ids === 'string' ? [ids, shareId(ids, 1)] : [])),
    ]);
    const idOf = new Map(
      pending.map((each) => [each, typeof each.ids === 'string' ? each.ids : this.ids.idOf(each.ids, log)]),
    );
    for (const id of idOf.values()) this.claimed.add(id);
    const shared = pending.flatMap(({ ids, cells }) =>
      typeof ids === 'string' && log.has(shareId(ids, 1))
        ? (linesOf.get(cells.order) ?? []).map((_, at) => shareId(ids, at))
        : [],
    );
    const stored = {
      context,
      lines: linesOf,
      memories,
      log: shared.length > 0 ? new Map([...log, ...(await loadReports(shared))]) : log,
    };
    const orders = [...linesOf.values()].flat();
    await this.topUps.meet(orders, loadReports);
    const earlier = this.unclaimedStems(orders);
    return read.map((each) =>
      'data' in each ? this.judgeReport(each, idOf.get(each) ?? '', stored, earlier) : each,
    );
  }

  /** Of the imported reports of some orders that no row of this file stands for so far. */
  private unclaimedStems(orders: readonly Order[]): Set<string> {
    const imported = orders
      .flatMap(({ reports }) => reports)
      .filter(({ source }) => source === IMPORT_SOURCE);
    return new Set(
      imported.flatMap(({ id }) => (this.claimed.has(id) || id.includes('+') ? [] : stemOfId(id))),
    );
  }

  private read(record: SheetRecord, context: PlantContext): Pending | Verdict {
    const { row, skip, otherCells } = record;
    const cells = record.values as Pending['cells'];
    const reject = (faults: RowFault[]): Verdict => rejection(this.sheet, row, faults);
    if (skip) return skipping(row, skip);
    const faults = cellFaults(record, ['order', 'stage']);
    if (faults.length > 0) return reject(faults);
    const { line, stage: written = '', good = 0, scrap, lot, period, report, operation, operator } = cells;
    if (!good && !scrap) return skipping(row, rowText.noUnits);

    const { stage, centre } = placeReported(context.plant, written, cells.centre);
    const order = lineId(cells.order, line ?? 1);
    const checked = check(
      EVENT_DATA['pbc.work.completed'],
      defined({ order, stage, centre, good, scrap, lot, period, operation, operator }),
    );
    if (!checked.ok) return reject(checked.faults);

    if (report === undefined) {
      const coreOf = ({ line = '1', product, scrap = 0, time }: Cells): unknown[] => {
        const named = product && (this.catalogue.find(product) ?? product);
        return [this.label, lineId(cells.order, line), named, stage, good, scrap, lot, period, time];
      };
      const read =
        this.readLater.length > 0
          ? { ...cells, ...Object.fromEntries(this.readLater.map((field) => [field, undefined])) }
          : undefined;
      const formerly = read && { core: coreOf(read), operator: read.operator };
      const ids = this.ids.of({ core: coreOf(cells), otherCells, operation, operator, centre, formerly });
      return { row, ids, data: checked.value, cells };
    }
    const id = check(fields.id, `report/${this.label && `${this.label}/`}${report}`, ['report']);
    if (!id.ok) return reject(id.faults);
    const firstRow = this.firstRows.get(id.value);
    if (firstRow)
      return reject([
        { field: 'report', message: rowText.repeatedReport({ report: quote(report), row: firstRow }) },
      ]);
    this.firstRows.set(id.value, row);
    return { row, ids: id.value, data: checked.value, cells };
  }

  /** The placed lines that a row may be for, or why it is for none of them. */
  private linesOf({ cells }: Pending, { lines, memories }: Stored): PlacedOrder[] | Phrase {
    const all = lines.get(cells.order) ?? [];
    const placed =
      cells.line === undefined ? all.filter(isPlaced) : linesNumbered(cells.order, cells.line, all, memories);
    const product = cells.product === undefined ? undefined : this.catalogue.find(cells.product);
    const isSettled =
      product === undefined || placed.length === 0 || (cells.line !== undefined && placed.length === 1);
    const fitting = isSettled ? placed : linesFor(product, placed);
    if (fitting.length === 0 && !isSettled)
      return rowText.otherProduct({ product: quote(cells.product), order: quote(cells.order) });
    // A work list gives its items' own ids, and a lot is of one line.
    const isOwnId =
      this.namedByLine.has(cells.order) || (cells.lot !== undefined && cells.report !== undefined);
    const own = isOwnId ? fitting.filter(({ id }) => id === cells.order) : [];
    return own.length > 0 ? own : fitting;
  }

  private instantOf({ time }: Cells, { plant }: PlantContext): string | undefined {
    if (time === undefined) return undefined;
    if (!this.instants.has(time)) this.instants.set(time, instantOf(time, plant.timeZone));
    return this.instants.get(time);
  }

  private judgeRepeat(
    pending: Pending,
    id: string,
    lines: readonly PlacedOrder[],
    { log, context }: Stored,
  ): Verdict {
    const { row, ids, data, cells } = pending;
    const logged = log.get(id) ?? {};
    const { order = data.order } = logged as Partial<Completed>;
    const understood = { order, stage: data.stage, centre: data.centre };
    if (typeof ids === 'string') {
      const shares = [logged];
      for (let share; (share = log.get(shareId(id, shares.length)));) shares.push(share);
      const isOfTheOrder = [data.order, ...lines.map((line) => line.id)].includes(order);
      const isRetired = logged.order === undefined;
      if (isRetired || (isOfTheOrder && isAsLogged(shares, data, this.instantOf(cells, context))))
        return { row, outcome: 'unchanged', understood };
      return rejection(this.sheet, row, [
        { field: 'report', message: rowText.changedReport({ report: quote(cells.report) }) },
      ]);
    }
    const isDated = (cells.time ?? cells.period) !== undefined;
    const isTwin = ids.former.length > 0 && id !== ids.own && !ids.former.includes(id);
    const lacking = !isTwin ? 'nothing' : data.centre === undefined ? 'operator' : 'centre';
    const remark = joined([note.sameReport({ lacking }), isDated ? note.setLabel : note.addDateOrLabel]);
    return {
      row,
      outcome: 'unchanged',
      understood,
      remarks: isDated && id === (ids.own ?? id) ? [] : [remark],
    };
  }

  private judgeReport(pending: Pending, id: string, stored: Stored, earlier: ReadonlySet<string>): Verdict {
    const { row, ids, data, cells } = pending;
    const { context, log } = stored;
    const lines = this.linesOf(pending, stored);
    if (!Array.isArray(lines)) return rejection(this.sheet, row, [{ field: 'product', message: lines }]);
    if (log.has(id)) return this.judgeRepeat(pending, id, lines, stored);

    const all = stored.lines.get(cells.order) ?? [];
    if (all.length > 1) this.shares.meet(all.filter(isPlaced), context);
    const time = this.instantOf(cells, context);
    const period =
      data.period ?? (cells.time && time ? periodBefore(context.timeline, cells.time, time) : undefined);
    const report = { ...data, order: lines.at(0)?.id ?? data.order, period };
    const reports =
      lines.length > 1
        ? this.shares.share(
            report,
            lines.map((line) => line.id),
          )
        : [report];
    const type = 'pbc.work.completed';
    const events = reports.map((share, index): PbcEvent => ({
      specversion: '1.0',
      source: IMPORT_SOURCE,
      id: shareId(id, index),
      type,
      time,
      data: defined(share),
    }));
    const concerned = all.filter((line) => reports.some(({ order }) => order === line.id));
    const faults = new Trial(concerned, context, this.now).faultsOf(events);
    if (faults.length > 0) return rejection(this.sheet, row, faults);
    if (all.length > 1) this.shares.count(reports);
    events.unshift(...reports.flatMap((each) => this.topUps.replacedBy(each, concerned, context)));

    const remarks = [
      ...(lines.length === 0 ? [note.parked] : lines.length > 1 ? [note.sharedAmongLines] : []),
      ...(typeof ids !== 'string' && earlier.has(ids.stem) ? [note.nearlySameReport] : []),
    ];
    const understood = {
      order: reports.map(({ order }) => order).join(', '),
      stage: data.stage,
      centre: data.centre,
    };
    return { row, outcome: 'created', events, understood, remarks };
  }
}
