import { createHash } from 'node:crypto';
import { DateTime } from 'luxon';
import { check, EVENT_DATA, type EventData, fields, type PbcEvent, quote } from '#contracts';
import { joined, type Phrase, phrases } from '#language';
import { groupBy, type Instant, isPlaced, type Order, type PlantContext, termsOf } from '#production';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { placeReported } from '../rows/stage-names.js';
import { lineId, loadLines, type LoadOrders } from './order-lines.js';
import { refusalsAmong } from './refusals.js';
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

/** The data of those logged events from `IMPORT_SOURCE` that have one of the ids, by id. */
export type LoadReports = (ids: readonly string[]) => Promise<ReadonlyMap<string, Record<string, unknown>>>;

interface Pending {
  row: number;
  /** From its Report cell, or from its content if that has a centre, an operator or an operation. */
  ownId?: string;
  /** The digest of its content without the centre or, if it has none, without operator and operation. */
  plain: string;
  data: Completed;
  cells: Cells;
}

type Log = Awaited<ReturnType<LoadReports>>;

const rowId = (content: string, occurrence: number): string => `row/${content}/${occurrence}`;

export const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 24);

/** A date alone counts for the period that was open when that day ended. */
export function instantOf(time: string, zone: string): string | undefined {
  const local = time.length === 10 ? `${time}T23:59:59` : time;
  return DateTime.fromISO(local, { zone }).toUTC().toISO() ?? undefined;
}

/**
 * Turns rows into floor reports. A row's id is its own, or else its content and how many equal rows precede it:
 * a file that comes again, mended or longer, counts each row once, and two equal rows in it count twice.
 */
export class ReportImport {
  private readonly catalogue: Catalogue;
  private readonly occurrences = new Map<string, number>();
  private readonly firstRows = new Map<string, number>();

  constructor(
    private readonly sheet: Sheet,
    { plant }: PlantContext,
    private readonly now: Instant,
    private readonly label = '',
  ) {
    this.catalogue = new Catalogue(plant.products);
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
  ): Promise<Verdict[]> {
    const read = part.map((record) => this.read(record, context));
    const pending = read.filter((each) => 'data' in each);
    const lines = await loadLines(
      pending.map(({ data }) => data.order),
      load,
    );
    const logged = await loadReports(this.possibleIds(pending));
    return read.map((each) =>
      'data' in each ? this.judgeReport(each, lines.get(each.data.order) ?? [], logged, context) : each,
    );
  }

  private read(record: SheetRecord, context: PlantContext): Pending | Verdict {
    const { row, skip } = record;
    const cells = record.values as Cells;
    const reject = (faults: RowFault[]): Verdict => rejection(this.sheet, row, faults);
    if (skip) return skipping(row, skip);
    const faults = cellFaults(record, ['order', 'stage']);
    if (faults.length > 0) return reject(faults);
    const { order = '', line, stage: written = '', good = 0, scrap, lot, period, time, report } = cells;
    const { operation, operator } = cells;
    if (!good && !scrap) return skipping(row, rowText.noUnits);

    const { stage, centre } = placeReported(context.plant, written, cells.centre);
    const data = defined({
      order: lineId(order, line ?? 1),
      stage,
      centre,
      good,
      scrap,
      lot,
      period,
      operation,
      operator,
    });
    const checked = check(EVENT_DATA['pbc.work.completed'], data);
    if (!checked.ok) return reject(checked.faults);

    const product = cells.product && (this.catalogue.find(cells.product) ?? cells.product);
    const content = [this.label, data.order, product, stage, good, scrap ?? 0, lot, period, time];
    const named = (operation ?? operator) === undefined ? content : [...content, operation, operator];
    const [plain, own] = centre === undefined ? [content, named] : [named, [...named, centre]];
    const pending = { row, plain: digest(plain), data: checked.value, cells };
    if (report === undefined)
      return own === plain ? pending : { ...pending, ownId: this.takeId(digest(own)) };
    const id = check(fields.id, `report/${this.label && `${this.label}/`}${report}`, ['report']);
    if (!id.ok) return reject(id.faults);
    const firstRow = this.firstRows.get(id.value);
    if (firstRow)
      return reject([
        { field: 'report', message: rowText.repeatedReport({ report: quote(report), row: firstRow }) },
      ]);
    this.firstRows.set(id.value, row);
    return { ...pending, ownId: id.value };
  }

  private taken(content: string): number {
    return this.occurrences.get(content) ?? 0;
  }

  private takeId(content: string): string {
    this.occurrences.set(content, this.taken(content) + 1);
    return rowId(content, this.taken(content));
  }

  private possibleIds(pending: readonly Pending[]): string[] {
    const unnamed = pending.filter(({ cells }) => cells.report === undefined);
    const plainIds = [...groupBy(unnamed, ({ plain }) => plain)].flatMap(([plain, same]) =>
      same.map((_, index) => rowId(plain, this.taken(plain) + index + 1)),
    );
    return [...pending.flatMap(({ ownId }) => ownId ?? []), ...plainIds];
  }

  /** A row may have been imported when its centre, or its operator and operation, were not read. Each such report stands for one row. */
  private idOf({ ownId, plain, cells }: Pending, log: Log): string {
    if (ownId === undefined) return this.takeId(plain);
    if (cells.report !== undefined || log.has(ownId)) return ownId;
    return log.has(rowId(plain, this.taken(plain) + 1)) ? this.takeId(plain) : ownId;
  }

  private judgeReport(pending: Pending, lines: readonly Order[], log: Log, context: PlantContext): Verdict {
    const { row, ownId, data, cells } = pending;
    const id = this.idOf(pending, log);
    const reject = (field: string, message: Phrase): Verdict =>
      rejection(this.sheet, row, [{ field, message }]);
    const placed = lines.filter(isPlaced);
    let { order } = data;
    const product = cells.product === undefined ? undefined : this.catalogue.find(cells.product);
    if (product !== undefined && cells.line === undefined && placed.length > 0) {
      const fitting = placed.filter((line) => (termsOf(line).product ?? product) === product);
      if (fitting.length === 0)
        return reject(
          'product',
          rowText.otherProduct({ product: quote(cells.product), order: quote(order) }),
        );
      order = fitting[0].id;
    }
    const understood = { order, stage: data.stage, centre: data.centre };

    const logged = log.get(id);
    if (logged) {
      const isSame =
        logged.order === order &&
        logged.stage === data.stage &&
        (logged.centre ?? data.centre) === data.centre &&
        logged.good === data.good &&
        (logged.scrap ?? 0) === (data.scrap ?? 0) &&
        (logged.operation ?? data.operation) === data.operation &&
        (logged.operator ?? data.operator) === data.operator;
      if (cells.report !== undefined && !isSame) {
        return reject('report', rowText.changedReport({ report: quote(cells.report) }));
      }
      const isDated = (cells.report ?? cells.time ?? cells.period) !== undefined;
      const isTwin = ownId !== undefined && id !== ownId;
      const lacking = !isTwin ? 'nothing' : data.centre === undefined ? 'operator' : 'centre';
      const remark = joined([note.sameReport({ lacking }), isDated ? note.setLabel : note.addDateOrLabel]);
      return { row, outcome: 'unchanged', understood, remarks: isDated && !isTwin ? [] : [remark] };
    }
    const time = cells.time === undefined ? undefined : instantOf(cells.time, context.plant.timeZone);
    const type = 'pbc.work.completed';
    const event: PbcEvent = {
      specversion: '1.0',
      source: IMPORT_SOURCE,
      id,
      type,
      time,
      data: { ...data, order },
    };
    const faults = refusalsAmong(lines, context, this.now)(event);
    if (faults.length > 0) return rejection(this.sheet, row, faults);
    const remarks = placed.length === 0 ? [note.parked] : [];
    return { row, outcome: 'created', events: [event], understood, remarks };
  }
}
