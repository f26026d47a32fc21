import { type EventData, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { dateOfDay, dayAt, type Instant, type Plant, type PlantContext, productOf } from '#production';
import { detailOfField } from '../columns/details.js';
import { isOwnExport } from '../columns/translations.js';
import { isOdoo } from '../columns/vocabulary.js';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import type { Value } from '../values/read-cell.js';
import { type Intent, type Layout, statusReader } from './order-status.js';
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

const cellFault = phrases('sheetCell');
const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');

type Placed = EventData<'pbc.order.placed'>;
type Cells = Partial<Placed> & { status?: string; priority?: number };

/** What a row asks for. */
export interface OrderRow {
  record: SheetRecord;
  intent: Intent;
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

/** Priority 1 costs as much as any order, priority 2 half as much, and priority 0 twice. */
const weightOf = (priority: number): number => 1 / Math.max(priority, 0.5);

function detailsIn({ values }: SheetRecord): Record<string, string> {
  const entries = Object.entries(values).flatMap(([field, text]) => {
    const name = detailOfField(field);
    return name === undefined ? [] : [[name, String(text)] as const];
  });
  return Object.fromEntries(entries);
}

export class OrderRowReader {
  private readonly plant: Plant;
  private readonly catalogue: Catalogue;
  private readonly layout: Layout;
  private readonly intentOf: (status: string) => Intent | undefined;
  private readonly hasStageColumns: boolean;
  private readonly hasDates: boolean;
  private readonly yearAgo: string;
  /** Dates mean nothing without a calendar, but a book that is all in the past is overdue on any. */
  private readonly isAllOverdue: boolean;

  constructor(sheet: Sheet, { plant, timeline }: PlantContext, now: Instant) {
    this.plant = plant;
    this.catalogue = new Catalogue(plant.products);
    const headers = sheet.columns.map(({ header }) => header);
    this.layout = isOdoo(headers) ? 'odoo' : isOwnExport(headers) ? 'own' : 'other';
    this.intentOf = statusReader(this.layout);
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
    const { quantity, due, customer, status = '', priority } = cells;
    const intent = this.intentOf(status);
    const row: OrderRow = {
      record,
      intent: intent ?? 'open',
      data: {},
      faults: cellFaults(record, ['order', 'quantity', 'due']),
      remarks: this.remarksOn(due),
    };
    if (!intent) row.remarks.push(note.unknownStatus({ status: quote(status) }));
    if (priority !== undefined && priority < 0) {
      row.faults.push({ field: 'priority', message: cellFault.negative({ value: priority }) });
    }
    const operations = unlessEmpty(operationsIn(record));
    const { routing, faults } = routingIn(record, this.plant);
    row.faults.push(...faults);
    row.data = defined({
      quantity,
      due: this.isAllOverdue ? 0 : withoutLocalTime(due),
      ...this.workOf(row, cells, operations !== undefined),
      ...routing,
      operations,
      leadMinutes: unlessEmpty(byStage(record, 'leadMinutes')),
      weight: cells.weight ?? (priority === undefined ? undefined : weightOf(priority)),
      customer,
      earliestStart: cells.earliestStart,
      pinned: withoutLocalTime(cells.pinned),
      shortfallTolerance: cells.shortfallTolerance,
      details: unlessEmpty(detailsIn(record)),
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
    return this.layout === 'own' || (components ?? centres ?? lotSize) !== undefined;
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
