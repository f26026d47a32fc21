import { check, EVENT_DATA, type PbcEvent, quote } from '#contracts';
import { phrases } from '#language';
import {
  type Instant,
  isPlaced,
  type Order,
  type OrderProgress,
  type PlacedOrder,
  type Plant,
  type PlantContext,
  progressOf,
  quantityFaults,
  quantityRulesOf,
  statusOf,
} from '#production';
import { detailOfField } from '../columns/details.js';
import { digest } from '../digest.js';
import type { Sheet } from '../read-sheet.js';
import { type LineMemory, memoryAfter, type SaidRow } from './line-memory.js';
import type { Coverage } from './order-change.js';
import { changeEvents, eventsOf, withProduct } from './order-events.js';
import { type OrderRow, sizesName } from './order-row.js';
import { withQuantity } from './order-splits.js';
import { routingCoverageOf } from './routing.js';
import { endingOf, holdingOf, isBackInTheBook, type Statuses } from './status-change.js';
import { topUpEvent, TopUps } from './top-ups.js';
import type { Trial } from './trial.js';
import { toMakeOf } from './units-to-make.js';
import {
  defined,
  importEvent,
  rejection,
  type RowFault,
  skipping,
  stagesWithColumn,
  type Verdict,
} from './verdict.js';
import { unitsAhead } from './work-done.js';

const rowText = phrases('sheetRow');
const note = phrases('sheetNote');

/** The order that a row stands for. */
export interface Target {
  id: string;
  /** What is stored under the id, which may be only events that wait for the order. */
  known: Order | undefined;
  memory: LineMemory | undefined;
  last: SaidRow | undefined;
}

/** A row's effect, before the rules have tried its events. */
interface Effect extends Pick<LineMemory, 'deliveredBefore' | 'delivery'> {
  events: PbcEvent[];
  said: SaidRow;
}

const placedAmong = ({ known }: Target): PlacedOrder | undefined =>
  known && isPlaced(known) ? known : undefined;

/** Says what one row does to the order that it stands for. */
export class OrderRowJudge {
  readonly topUps = new TopUps();
  private readonly covered: Coverage;

  /**
   * @param isListed whether the sheet has a row for an order
   * @param overwrites whether a cell that is as in the last import undoes what was changed here
   */
  constructor(
    private readonly sheet: Sheet,
    plant: Plant,
    private readonly isListed: (id: string) => boolean,
    private readonly overwrites: boolean,
    private readonly now: Instant,
  ) {
    const fields = new Set(sheet.columns.map(({ field }) => field));
    this.covered = {
      fields,
      minutes: stagesWithColumn(sheet, 'minutes'),
      leadMinutes: stagesWithColumn(sheet, 'leadMinutes'),
      operations: stagesWithColumn(sheet, 'operations'),
      details: [...fields].flatMap((field) =>
        field === 'sizes' ? sizesName(plant) : (detailOfField(field ?? '') ?? []),
      ),
      routing: routingCoverageOf(sheet, plant),
    };
  }

  judge(row: OrderRow, target: Target, context: PlantContext, trial: Trial): Verdict {
    const { record, intent } = row;
    const current = placedAmong(target);
    const isToMake =
      intent === 'open' || intent === 'held' || (intent === 'tentative' && current !== undefined);
    const effect = isToMake
      ? this.termsEffect(row, target, context)
      : this.endingEffect(row, target, context);
    if (Array.isArray(effect)) return rejection(this.sheet, record, effect);
    if (!effect) {
      const { status } = record.values;
      return skipping(
        record.row,
        row.amounts.open === 0 ? rowText.allDelivered : rowText.notToMake({ status: quote(status) }),
      );
    }
    const { events } = effect;
    const faults: RowFault[] = trial.faultsOf(events);
    if (faults.length === 0 && isToMake) faults.push(...this.addReports(row, effect, target, context, trial));
    if (faults.length > 0) return rejection(this.sheet, record, faults);

    const isCancelled = events.at(0)?.type === 'pbc.order.cancelled';
    const outcome = !current
      ? 'created'
      : isCancelled
        ? 'cancelled'
        : events.length > 0
          ? 'changed'
          : 'unchanged';
    const memory = memoryAfter(target.memory, effect.said, {
      line: row.line,
      deliveredBefore: effect.deliveredBefore,
      delivery: effect.delivery,
    });
    const understood = isToMake ? { quantity: effect.said.toMake } : undefined;
    return defined({
      row: record.row,
      outcome,
      events,
      memories: memory && [[target.id, memory]],
      understood,
    });
  }

  private statusesOf({ intent }: OrderRow, { last }: Target): Statuses {
    return { intent, before: last?.intent, overwrites: this.overwrites };
  }

  /** A row that is not to be made needs nothing but its order: its product may be long gone. */
  private endingEffect(
    row: OrderRow,
    target: Target,
    context: PlantContext,
  ): Effect | RowFault[] | undefined {
    const { record, intent, faults, remarks } = row;
    const unidentified = faults.filter(
      ({ field }) => field === 'order' || field === 'line' || (field === '' && record.faults?.['']),
    );
    if (unidentified.length > 0) return unidentified;
    const current = placedAmong(target);
    if (!current) return undefined;
    const { type, remark } =
      intent === 'finished' ? {} : endingOf(this.statusesOf(row, target), current, context);
    if (remark) remarks.push(remark);
    const said = { ...target.last, layout: this.sheet.layout.id, intent };
    return { events: type ? [importEvent(type, { order: current.id })] : [], said };
  }

  private termsEffect(row: OrderRow, target: Target, context: PlantContext): Effect | RowFault[] {
    const { id, known, memory, last } = target;
    if (row.faults.length > 0) return row.faults;
    const { quantity = 0 } = row.data;
    if (quantity < 0)
      return quantityFaults('quantity', quantity, quantityRulesOf(context.plant, row.data).decimals);
    const checked = check(EVENT_DATA['pbc.order.placed'], { order: id, ...row.data });
    if (!checked.ok) return checked.faults;
    const current = placedAmong(target);
    const progress = (): OrderProgress | undefined => current && progressOf(context, current);
    const layout = this.sheet.layout.id;
    const isBack =
      current !== undefined &&
      row.isStatusKnown &&
      row.intent !== 'tentative' &&
      isBackInTheBook(current, memory, layout, context);
    const isCancelled = known && statusOf(known).stop?.status === 'cancelled' && !isBack;
    if (isCancelled && (progress()?.phase ?? 'cancelled') === 'cancelled')
      return [{ field: 'order', message: rowText.orderCancelled({ order: quote(id) }) }];

    const past = { progress, reports: known?.reports ?? [], last, memory };
    const { remark, toMake, ordered, risen, deliveredBefore, delivery } = toMakeOf(
      row.amounts,
      past,
      this.now,
    );
    if (remark) row.remarks.push(remark);
    const said: SaidRow = defined({
      layout,
      intent: row.isStatusKnown ? row.intent : (last?.intent ?? row.intent),
      data: row.data,
      product: row.besideMinutes?.product,
      toMake,
      ordered,
      risen,
      done: row.done && digest(row.done),
    });
    const written = withQuantity(withProduct(checked.value, row, current), toMake);
    const { covered, isListed } = this;
    const { events, faults } = current
      ? changeEvents(
          { row, written, said, last: this.overwrites ? undefined : last, covered, isListed },
          current,
          () => progressOf(context, current),
          context.plant,
        )
      : { events: eventsOf('pbc.order.placed', written), faults: undefined };
    if (faults) return faults;

    if (isBack) {
      events.unshift(importEvent('pbc.order.reopened', { order: id }));
      row.remarks.push(note.backInTheBook);
    }
    const hasStatus = covered.fields.has('status') && row.isStatusKnown;
    const hold = hasStatus
      ? holdingOf(this.statusesOf(row, target), isBack ? undefined : current, context)
      : {};
    if (hold.remark) row.remarks.push(hold.remark);
    if (hold.type) events.push(importEvent(hold.type, { order: id }));
    return { events, said, deliveredBefore, delivery };
  }

  /** Brings the order's reports in line with the work that its row says is done. Gives the faults of one that is refused. */
  private addReports(
    row: OrderRow,
    effect: Effect,
    target: Target,
    context: PlantContext,
    trial: Trial,
  ): RowFault[] {
    const { id, last, memory } = target;
    const order = trial.order(id);
    if (!row.done || !isPlaced(order)) return [];
    const isNews = effect.said.done !== last?.done || this.overwrites;
    // Another layout has spoken since, and may know of more work.
    if (!isNews && last !== memory?.said.at(0)) return [];
    // The floor will not report what was done before the order, or the plant, went live.
    const isFromBefore = !last && (!placedAmong(target) || context.timeline.open === 0);
    const deliveredBefore = effect.deliveredBefore ?? memory?.deliveredBefore ?? 0;
    for (const [stage, good] of unitsAhead(row.done, progressOf(context, order), deliveredBefore)) {
      effect.events.push(...this.topUps.takeBack(id, stage, -good));
      if (good < 0 || !isNews) continue;
      if (!row.remarks.includes(note.workDone)) row.remarks.push(note.workDone);
      const report = { order: id, stage, good };
      const field = this.covered.fields.has(`done.${stage}`) ? `done.${stage}` : 'made';
      const checked = check(EVENT_DATA['pbc.work.completed'], report);
      const event = isFromBefore ? importEvent('pbc.work.completed', report) : topUpEvent(report);
      const faults = checked.ok ? trial.faultsOf([event]) : checked.faults;
      if (faults.length > 0) return faults.map((fault) => ({ ...fault, field }));
      effect.events.push(event);
    }
    return [];
  }
}
