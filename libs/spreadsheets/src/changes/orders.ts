import { randomUUID } from 'node:crypto';
import { check, EVENT_DATA, type EventData, type Fault, fields, type PbcEvent, quote } from '#contracts';
import {
  dateOfDay,
  dayAt,
  groupBy,
  type Instant,
  isPlaced,
  type Order,
  orderFaults,
  type PlacedOrder,
  type Shop,
  standingOf,
  termsOf,
} from '#production';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { changesFrom, type Coverage } from './order-change.js';
import { lineId, loadLines, type LoadOrders, matchLines } from './order-lines.js';
import { type Intent, intentOf } from './order-status.js';
import { byStage, cellFaults, IMPORT_SOURCE, rejection, stagesWithColumn, type Verdict } from './verdict.js';

type Placed = EventData<'pbc.order.placed'>;

interface Line {
  record: SheetRecord;
  intent: Intent;
  /** As far as the row could be read. */
  data: Partial<Placed>;
  faults: Fault[];
  remarks: string[];
}

const eventOf = (type: PbcEvent['type'], data: object): PbcEvent =>
  ({ specversion: '1.0', source: IMPORT_SOURCE, id: randomUUID(), type, data }) as PbcEvent;

const defined = <T extends object>(values: T): T =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;

/** Only the day counts, and a time matters only where its offset may move the day. */
const dayOf = (value: string | number | undefined): string | number | undefined =>
  typeof value === 'string' ? value.replace(/T[\d:]+$/, '') : value;

const keyOf = ({ values: { order = '', line } }: SheetRecord): string =>
  line === undefined ? String(order) : lineId(String(order), line);

/** Compares a sheet of orders with the plant's, a part at a time, and says what each row changes. */
export class OrderImport {
  private readonly catalogue: Catalogue;
  private readonly covered: Coverage;
  private readonly byKey: Map<string, SheetRecord[]>;
  private readonly isOdoo: boolean;
  private readonly isAllOverdue: boolean;

  constructor(
    private readonly sheet: Sheet,
    { plant, timeline }: Shop,
    now: Instant,
  ) {
    const { columns, records } = sheet;
    this.catalogue = new Catalogue(plant.products);
    this.covered = {
      fields: new Set(columns.map(({ field }) => field)),
      minutes: stagesWithColumn(sheet, 'minutes'),
      leadMinutes: stagesWithColumn(sheet, 'leadMinutes'),
    };
    this.byKey = groupBy(records, keyOf);
    this.isOdoo = columns.some(({ header }) => /^order[ _]lines?\//i.test(header));
    const today = dateOfDay(dayAt(now, plant.timeZone));
    const isPast = ({ values: { due = '' } }: SheetRecord): boolean =>
      typeof due === 'string' && due.slice(0, 10) < today;
    this.isAllOverdue = !timeline.hasDates && records.every(isPast);
  }

  /** The lines of one order are always in the same part. */
  *parts(size: number): Generator<SheetRecord[]> {
    let part: SheetRecord[] = [];
    for (const [key, records] of this.byKey) {
      for (const record of records) {
        if (part.length >= size && (key === '' || record === records[0])) {
          yield part;
          part = [];
        }
        part.push(record);
      }
    }
    if (part.length > 0) yield part;
  }

  async judge(part: readonly SheetRecord[], shop: Shop, load: LoadOrders): Promise<Verdict[]> {
    const groups = groupBy(part, keyOf);
    const named = [...groups.keys()].filter((key) => fields.name.safeParse(key).success);
    const stored = await loadLines(named, load);
    return [...groups].flatMap(([key, records]) =>
      this.judgeOrder(key, records, stored.get(key) ?? [], shop),
    );
  }

  private judgeOrder(key: string, records: SheetRecord[], stored: Order[], shop: Shop): Verdict[] {
    const lines = records.map((record) => this.lineOf(record));
    // A row that gives a line's full id keeps that line to itself.
    const isNumbered = records[0].values.line !== undefined || /~\d+$/.test(key);
    const own = stored.filter(({ id }) => id === key || (!isNumbered && !this.byKey.has(id)));
    const matches = matchLines(
      lines.map(({ data, intent }) => ({ ...data, isLive: intent === 'open' || intent === 'tentative' })),
      own,
    );
    const taken = new Set(stored.filter(isPlaced).map(({ id }) => id));
    let number = 1;
    const nextId = (): string => {
      while (taken.has(lineId(key, number)) || (number > 1 && this.byKey.has(lineId(key, number)))) number++;
      return lineId(key, number);
    };

    return lines.map((line, index): Verdict => {
      const { row, skip } = line.record;
      if (skip) return { row, outcome: 'skipped', reason: skip };
      if (isNumbered && index > 0) {
        return rejection(this.sheet, row, [
          { field: '', message: `repeats the order line of row ${records[0].row}` },
        ]);
      }
      const match = isNumbered ? own.find(({ id }) => id === key) : matches[index];
      const current = match && isPlaced(match) ? match : undefined;
      const id = current?.id ?? nextId();
      const isCancelled = stored.some((order) => order.id === id && order.cancelled);
      const verdict = this.judgeLine(line, id, current, isCancelled, shop);
      if (verdict.outcome === 'rejected' || verdict.outcome === 'skipped') return verdict;
      taken.add(id);
      if (id !== key && verdict.outcome === 'created') {
        line.remarks.push('a further line of an order is an order of its own, with ~2, ~3, … after its id.');
      }
      const { product, due } = line.data;
      return {
        ...verdict,
        remarks: line.remarks,
        understood: defined({ order: id, product, due }) as Verdict['understood'],
      };
    });
  }

  private judgeLine(
    line: Line,
    id: string,
    current: PlacedOrder | undefined,
    isCancelled: boolean,
    shop: Shop,
  ): Verdict {
    const { record, intent, remarks } = line;
    const { row, values } = record;
    const reject = (faults: Fault[]): Verdict => rejection(this.sheet, row, faults);
    const identityFaults = line.faults.filter(({ field }) => ['', 'order', 'line'].includes(field));
    if (intent !== 'open' && identityFaults.length > 0) return reject(identityFaults);
    if (intent !== 'open' && !current)
      return { row, outcome: 'skipped', reason: `Its status is ${quote(values.status)}.` };
    if (current && (intent === 'closed' || intent === 'cancelled')) {
      if (standingOf(shop, current).phase !== 'open') return { row, outcome: 'unchanged' };
      if (intent === 'closed')
        remarks.push('closed in the sheet but not finished here, so what remains is cancelled.');
      return { row, outcome: 'cancelled', event: eventOf('pbc.order.cancelled', { order: id }) };
    }

    if (line.faults.length > 0) return reject(line.faults);
    const checked = check(EVENT_DATA['pbc.order.placed'], { ...line.data, order: id });
    if (!checked.ok) return reject(checked.faults);
    const faults = orderFaults(shop, checked.value, '');
    if (faults.length > 0) return reject(faults);
    if (isCancelled) {
      const message = `is ${quote(id)}, which has been cancelled, and that is final; give it a new id to make it after all`;
      return reject([{ field: 'order', message }]);
    }
    if (!current) return { row, outcome: 'created', event: eventOf('pbc.order.placed', checked.value) };

    const terms = termsOf(current);
    const changes = changesFrom(terms, checked.value, this.covered, shop.plant);
    if (Object.keys(changes).length === 0) return { row, outcome: 'unchanged' };
    const change = check(EVENT_DATA['pbc.order.changed'], {
      order: id,
      revision: terms.revision + 1,
      ...changes,
    });
    if (!change.ok) return reject(change.faults);
    const changeFaults = orderFaults(shop, change.value, '');
    if (changeFaults.length > 0) return reject(changeFaults);
    return { row, outcome: 'changed', event: eventOf('pbc.order.changed', change.value) };
  }

  private lineOf(record: SheetRecord): Line {
    const values = record.values as Partial<Placed> & { status?: string; priority?: number };
    const { quantity, customer, status = '', priority } = values;
    const faults = cellFaults(record, ['order', 'quantity', 'due']);
    const remarks: string[] = [];
    const intent = intentOf(status, this.isOdoo);
    if (!intent) remarks.push(`the status ${quote(status)} is taken to mean an open order.`);
    if (this.isAllOverdue)
      remarks.push('the due date has passed and the plant has no calendar, so it is due in period 0.');

    const minutes = byStage(record, 'minutes');
    const leadMinutes = byStage(record, 'leadMinutes');
    const hasMinutes = Object.values(minutes).some((value) => value !== 0);
    const product = values.product === undefined ? undefined : this.catalogue.find(values.product);
    if (hasMinutes && values.product !== undefined) {
      remarks.push('its own minutes are used, and its product serves only as the set-up family.');
    } else if (values.product !== undefined && product === undefined) {
      faults.push({ field: 'product', message: this.catalogue.whyUnknown(values.product) });
    } else if (!hasMinutes && product === undefined && faults.length === 0) {
      faults.push(
        this.covered.minutes.length === 0
          ? { field: 'product', message: 'is blank' }
          : { field: '', message: 'needs a product, or more than 0 minutes at a stage' },
      );
    }
    if (priority !== undefined && priority < 0) {
      faults.push({ field: 'priority', message: `must be at least 0, but is ${priority}` });
    }

    const data = defined({
      quantity,
      due: this.isAllOverdue ? 0 : dayOf(values.due),
      product: hasMinutes ? undefined : product,
      minutes: hasMinutes ? minutes : undefined,
      leadMinutes: Object.keys(leadMinutes).length > 0 ? leadMinutes : undefined,
      family: values.family ?? (hasMinutes ? (product ?? values.product) : undefined),
      weight: values.weight ?? (priority === undefined ? undefined : 1 / Math.max(priority, 0.5)),
      customer,
      earliestStart: dayOf(values.earliestStart),
    });
    return { record, intent: intent ?? 'open', data, faults, remarks };
  }
}
