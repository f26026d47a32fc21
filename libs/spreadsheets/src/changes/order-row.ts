import { type EventData, quote } from '#contracts';
import { bestLanguage, type Phrase, phrases, say } from '#language';
import { dateOfDay, dayAt, type Instant, type Plant, type PlantContext, productOf } from '#production';
import { detailOfField } from '../columns/details.js';
import type { LocalShop, Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { placeWritten } from '../rows/stage-names.js';
import type { Value } from '../values/read-cell.js';
import { type Intent, sourceOf, statusReader } from '../values/statuses.js';
import { type Amounts, amountsIn } from './order-amounts.js';
import { lineName } from './order-lines.js';
import { priorityReader } from './order-weights.js';
import { routingIn } from './routing.js';
import {
  byStage,
  cellFaults,
  defined,
  operationsIn,
  type RowFault,
  stagesWithColumn,
  unlessEmpty,
} from './verdict.js';
import { type WorkDone, workDoneIn } from './work-done.js';

const cellFault = phrases('sheetCell');
const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');
const header = phrases('sheetHeader');

type Placed = EventData<'pbc.order.placed'>;
type Cells = Partial<Placed> & { status?: string; priority?: string; line?: string; sizes?: string };

/** What a row asks for. */
export interface OrderRow {
  record: SheetRecord;
  line?: string;
  intent: Intent;
  /** False for a status that is not known, which places an order but lifts no hold. */
  isStatusKnown: boolean;
  amounts: Amounts;
  done?: WorkDone;
  /** As far as the row could be read. */
  data: Partial<Placed>;
  /** A product of the plant beside the row's own minutes. `data` has it only as the family. */
  besideMinutes?: { product: string; family?: string; isKeptIfNew: boolean };
  faults: RowFault[];
  remarks: Phrase[];
}

/** Of a finish only the day counts, and a time matters only where its offset may move the day. */
export const withoutLocalTime = <T extends Value | null | undefined>(value: T): T =>
  (typeof value === 'string' ? value.replace(/T[\d:.]+$/, '') : value) as T;

/** The floor reads it, so it is in the plant's language. */
export const sizesName = ({ locale }: LocalShop['plant']): string =>
  say(header.sizes, bestLanguage([locale ?? '']));

function detailsIn({ values }: SheetRecord, sizes: string): Record<string, string> {
  const entries = Object.entries(values).flatMap(([field, text]) => {
    const name = field === 'sizes' ? sizes : detailOfField(field);
    return name === undefined ? [] : [[name, String(text)] as const];
  });
  return Object.fromEntries(entries);
}

export class OrderRowReader {
  readonly isOwnExport: boolean;
  private readonly plant: Plant;
  private readonly catalogue: Catalogue;
  private readonly sizesName: string;
  private readonly fields: ReadonlySet<string | null>;
  private readonly weighingOf: ReturnType<typeof priorityReader>;
  private readonly intentOf: (status: string) => Intent | undefined;
  private readonly hasStageColumns: boolean;
  private readonly hasDates: boolean;
  private readonly yearAgo: string;
  /** Dates mean nothing without a calendar, but a book that is all in the past is overdue on any. */
  private readonly isAllOverdue: boolean;

  constructor(sheet: Sheet, { plant, timeline }: PlantContext, now: Instant) {
    this.plant = plant;
    this.catalogue = new Catalogue(plant.products);
    const source = sourceOf(sheet.columns.map((column) => column.header));
    this.isOwnExport = source === 'own';
    this.intentOf = statusReader(source);
    this.weighingOf = priorityReader(sheet, source);
    this.sizesName = sizesName(plant);
    this.fields = new Set(sheet.columns.map(({ field }) => field));
    this.hasStageColumns = ['minutes', 'operations'].some((name) => stagesWithColumn(sheet, name).length > 0);
    this.hasDates = timeline.hasDates;
    const today = dayAt(now, plant.timeZone);
    this.yearAgo = dateOfDay(today - 365);
    const todayText = dateOfDay(today);
    const isPast = ({ values: { due = '' } }: SheetRecord): boolean =>
      typeof due === 'string' && due < todayText;
    this.isAllOverdue = !timeline.hasDates && sheet.records.every(isPast);
  }

  read(record: SheetRecord): OrderRow {
    const cells = record.values as Cells;
    const { due, customer, status = '', line } = cells;
    const written = this.intentOf(status);
    const statusStage = written ? undefined : placeWritten(this.plant, status)?.stage;
    const isStatusKnown = (written ?? statusStage) !== undefined;
    const amounts = amountsIn(record, (field) => this.fields.has(field));
    const isDelivered =
      amounts.open === 0 &&
      written !== 'cancelled' &&
      amounts.faults.length === 0 &&
      (cells.quantity ?? 1) > 0;
    const work = workDoneIn(record, this.plant, amounts.factor, statusStage);
    const weighing = cells.weight === undefined ? this.weighingOf(cells.priority) : {};
    const quantity =
      amounts.quantity === undefined
        ? [this.fields.has('open') && !this.fields.has('quantity') ? 'open' : 'quantity']
        : [];
    const row: OrderRow = {
      record,
      line: line === undefined ? undefined : lineName(line),
      intent: isDelivered ? 'closed' : (written ?? 'open'),
      isStatusKnown,
      amounts,
      done: work.done,
      data: {},
      faults: [...cellFaults(record, ['order', ...quantity, 'due']), ...amounts.faults, ...work.faults],
      remarks: [...this.remarksOn(due), ...amounts.remarks],
    };
    if (!isStatusKnown) row.remarks.push(note.unknownStatus({ status: quote(status) }));
    if (weighing.remark) row.remarks.push(weighing.remark);
    if (weighing.fault) row.faults.push(weighing.fault);
    const operations = unlessEmpty(operationsIn(record));
    const { routing, faults } = routingIn(record, this.plant);
    row.faults.push(...faults);
    row.data = defined({
      quantity: amounts.quantity,
      due: this.isAllOverdue ? 0 : withoutLocalTime(due),
      ...this.workOf(row, cells, operations !== undefined),
      ...routing,
      operations,
      leadMinutes: unlessEmpty(byStage(record, 'leadMinutes')),
      weight: cells.weight ?? weighing.weight,
      customer,
      earliestStart: cells.earliestStart,
      pinned: withoutLocalTime(cells.pinned),
      shortfallTolerance: cells.shortfallTolerance,
      details: unlessEmpty(detailsIn(record, this.sizesName)),
    });
    return row;
  }

  private remarksOn(due: Value | undefined): Phrase[] {
    if (this.isAllOverdue) return [note.allOverdue];
    if (typeof due === 'number' && this.hasDates) return [note.dueAsPeriod];
    return typeof due === 'string' && due < this.yearAgo ? [note.oldDue] : [];
  }

  /** Whether a new order with its own minutes needs more of its product than a family. */
  private isKept(product: string): boolean {
    const { components, centres, lotSize } = productOf(this.plant, product) ?? {};
    return this.isOwnExport || (components ?? centres ?? lotSize) !== undefined;
  }

  private workOf(
    row: OrderRow,
    { product: written, family }: Cells,
    hasOperations: boolean,
  ): Partial<Placed> {
    const { record, faults } = row;
    const minutes = byStage(record, 'minutes');
    const product = written === undefined ? undefined : this.catalogue.find(written);
    if (Object.values(minutes).some((value) => value !== 0)) {
      if (product !== undefined) row.besideMinutes = { product, family, isKeptIfNew: this.isKept(product) };
      return { minutes, family: family ?? product ?? written };
    }
    if (written !== undefined && product === undefined) {
      faults.push({ field: 'product', message: this.catalogue.whyUnknown(written) });
    } else if (product === undefined && !hasOperations && faults.length === 0) {
      faults.push(
        this.hasStageColumns
          ? { field: '', message: rowFault.orderWithoutWork }
          : { field: 'product', message: cellFault.blank },
      );
    }
    // An unknown product still tells the lines of an order apart.
    return { product: product ?? written, family };
  }
}
