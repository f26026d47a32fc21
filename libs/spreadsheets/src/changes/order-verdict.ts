import { randomUUID } from 'node:crypto';
import { check, EVENT_DATA, type EventData, isNotBoth, type PbcEvent, quote } from '#contracts';
import { phrases } from '#language';
import {
  isPlaced,
  type Order,
  type PlacedOrder,
  type Plant,
  type PlantContext,
  progressOf,
  quantityFaults,
  quantityRulesOf,
  statusOf,
  termsOf,
} from '#production';
import { detailOfField } from '../columns/details.js';
import type { Sheet } from '../read-sheet.js';
import { changesFrom, type Coverage } from './order-change.js';
import type { OrderRow } from './order-row.js';
import { afterSplits } from './order-splits.js';
import { routingCoverageOf } from './routing.js';
import { endingOf, holdingOf } from './status-change.js';
import {
  defined,
  IMPORT_SOURCE,
  rejection,
  type RowFault,
  skipping,
  stagesWithColumn,
  type Verdict,
} from './verdict.js';

const rowText = phrases('sheetRow');
const note = phrases('sheetNote');

type Placed = EventData<'pbc.order.placed'>;

/** The comparison with the stored order is what keeps a row from counting twice, so each event is a new one. */
const eventOf = (type: PbcEvent['type'], data: object): PbcEvent =>
  ({ specversion: '1.0', source: IMPORT_SOURCE, id: randomUUID(), type, data }) as PbcEvent;

/** No event takes both a product and minutes, so the minutes follow as a change. */
function eventsOf(
  type: 'pbc.order.placed' | 'pbc.order.changed',
  data: Partial<Pick<Placed, 'product' | 'minutes' | 'operations' | 'revision'>> & { order: string },
): PbcEvent[] {
  if (isNotBoth(data)) return [eventOf(type, data)];
  const { minutes, operations, ...first } = data;
  const revision = (data.revision ?? 0) + 1;
  return [
    eventOf(type, first),
    eventOf('pbc.order.changed', defined({ order: data.order, revision, minutes, operations })),
  ];
}

/** An order never loses its product. A new one with its own minutes gets it where it needs it. */
function withProduct(data: Placed, line: OrderRow, current: PlacedOrder | undefined): Placed {
  if (!data.minutes) return data;
  const { besideMinutes, record, remarks } = line;
  const stored = current && termsOf(current).product;
  if (besideMinutes && (current ? stored !== undefined : besideMinutes.isKeptIfNew))
    return defined({ ...data, product: besideMinutes.product, family: besideMinutes.family });
  if (stored !== undefined) remarks.push(note.productKept);
  else if (record.values.product !== undefined) remarks.push(note.productAsFamily);
  return data;
}

const lastImportedQuantity = ({ placed, changes }: PlacedOrder): number =>
  changes.findLast(({ quantity, stamp }) => quantity !== undefined && stamp.source === IMPORT_SOURCE)
    ?.quantity ?? placed.quantity;

/** Says what one row does to the order that it stands for. */
export class OrderRowJudge {
  private readonly covered: Coverage;

  /** @param isListed whether the sheet has a row for an order */
  constructor(
    private readonly sheet: Sheet,
    plant: Plant,
    private readonly isListed: (id: string) => boolean,
  ) {
    this.covered = {
      fields: new Set(sheet.columns.map(({ field }) => field)),
      minutes: stagesWithColumn(sheet, 'minutes'),
      leadMinutes: stagesWithColumn(sheet, 'leadMinutes'),
      operations: stagesWithColumn(sheet, 'operations'),
      details: sheet.columns.flatMap(({ field }) => detailOfField(field ?? '') ?? []),
      routing: routingCoverageOf(sheet, plant),
    };
  }

  /** @param known what is stored under the id, which may be only events that wait for the order */
  judge(line: OrderRow, id: string, known: Order | undefined, context: PlantContext): Verdict {
    const current = known && isPlaced(known) ? known : undefined;
    return this.judgeStatus(line, current, context) ?? this.judgeTerms(line, id, known, context);
  }

  /** A row that is not to be made needs nothing but its order: its product may be long gone. */
  private judgeStatus(
    { record, intent, faults, remarks }: OrderRow,
    current: PlacedOrder | undefined,
    context: PlantContext,
  ): Verdict | undefined {
    const { row, values } = record;
    if (intent === 'open' || intent === 'held') return undefined;
    const unidentified = faults.filter(
      ({ field }) => field === 'order' || field === 'line' || (field === '' && record.faults?.['']),
    );
    if (unidentified.length > 0) return rejection(this.sheet, row, unidentified);
    if (!current) return skipping(row, rowText.notToMake({ status: quote(values.status) }));
    if (intent === 'tentative') return undefined;
    const { type, remark } = intent === 'finished' ? {} : endingOf(intent, current, context);
    if (remark) remarks.push(remark);
    if (!type) return { row, outcome: 'unchanged' };
    const outcome = type === 'pbc.order.cancelled' ? 'cancelled' : 'changed';
    return { row, outcome, events: [eventOf(type, { order: current.id })] };
  }

  private judgeTerms(line: OrderRow, id: string, known: Order | undefined, context: PlantContext): Verdict {
    const { row } = line.record;
    const reject = (faults: RowFault[]): Verdict => rejection(this.sheet, row, faults);
    if (line.faults.length > 0) return reject(line.faults);
    const { quantity = 0 } = line.data;
    if (quantity < 0)
      return reject(quantityFaults('quantity', quantity, quantityRulesOf(context.plant, line.data).decimals));
    const checked = check(EVENT_DATA['pbc.order.placed'], { order: id, ...line.data });
    if (!checked.ok) return reject(checked.faults);
    const current = known && isPlaced(known) ? known : undefined;
    const isCancelled = known && statusOf(known).stop?.status === 'cancelled';
    if (isCancelled && (!current || progressOf(context, current).phase === 'cancelled')) {
      const message = rowText.orderCancelled({ order: quote(id) });
      return reject([{ field: 'order', message }]);
    }
    const written = withProduct(checked.value, line, current);
    const verdict: Verdict = current
      ? this.judgeChange(line, written, current, context)
      : { row, outcome: 'created', events: eventsOf('pbc.order.placed', written) };
    if (verdict.outcome === 'rejected' || !this.covered.fields.has('status')) return verdict;

    const { type, remark } = holdingOf(line.intent, current, context);
    if (remark) line.remarks.push(remark);
    if (!type) return verdict;
    const events = [...(verdict.events ?? []), eventOf(type, { order: id })];
    return { row, outcome: current ? 'changed' : 'created', events };
  }

  private judgeChange(
    { record: { row }, remarks }: OrderRow,
    written: Placed,
    current: PlacedOrder,
    context: PlantContext,
  ): Verdict {
    const terms = termsOf(current);
    const left =
      terms.splitOff > 0 ? afterSplits(written, progressOf(context, current), this.isListed) : undefined;
    if (left) remarks.push(note.splitStays);
    // Putting back a quantity that a planner has lowered would open a closed order again.
    const isPutBack =
      !left && written.quantity > terms.quantity && written.quantity <= lastImportedQuantity(current);
    if (isPutBack && statusOf(current).stop?.status === 'closed') {
      remarks.push(note.closedShort);
      return { row, outcome: 'unchanged' };
    }
    const changes = changesFrom(terms, left ?? written, this.covered, context.plant);
    if (Object.keys(changes).length === 0) return { row, outcome: 'unchanged' };
    const { product, ...others } = changes;
    const change = check(EVENT_DATA['pbc.order.changed'], {
      order: current.id,
      revision: terms.revision + 1,
      ...others,
    });
    if (!change.ok) return rejection(this.sheet, row, change.faults);
    if (product !== undefined && product !== terms.product) remarks.push(note.productChanges);
    if (changes.quantity !== undefined && current.life.splits?.length) remarks.push(note.quantityAfterSplit);
    if (progressOf(context, current).phase === 'done') remarks.push(note.changesDoneOrder);
    return {
      row,
      outcome: 'changed',
      events: eventsOf('pbc.order.changed', defined({ ...change.value, product })),
    };
  }
}
