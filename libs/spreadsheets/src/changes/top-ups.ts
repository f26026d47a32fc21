import { randomUUID } from 'node:crypto';
import type { EventData, PbcEvent } from '#contracts';
import {
  isPlaced,
  type Order,
  type PlantContext,
  progressOf,
  type Quantity,
  type Report,
  tidy,
} from '#production';
import type { LoadReports } from './report-ids.js';
import { IMPORT_SOURCE, importEvent } from './verdict.js';

// An order sheet's totals may be ahead of the floor's reports of the same work. What it adds gives way to those.

const PREFIX = 'total/';

type TopUp = Pick<Report, 'id' | 'stage' | 'good' | 'period' | 'at'>;

export const topUpEvent = (data: EventData<'pbc.work.completed'>): PbcEvent => ({
  ...importEvent('pbc.work.completed', data),
  id: PREFIX + randomUUID(),
});

export const isTopUp = ({ source, id }: Report): boolean => source === IMPORT_SOURCE && id.startsWith(PREFIX);

/** Those of the orders in one part of an import. */
export class TopUps {
  private readonly byOrder = new Map<string, TopUp[]>();

  /** Forgets the part before. One that retention has dropped cannot be reversed. */
  async meet(orders: readonly Order[], loadReports: LoadReports): Promise<void> {
    this.byOrder.clear();
    const toppedUp = orders.filter(({ reports }) => reports.some(isTopUp));
    if (toppedUp.length === 0) return;
    const log = await loadReports(
      toppedUp.flatMap(({ reports }) => reports.filter(isTopUp).map(({ id }) => id)),
    );
    for (const { id, reports } of toppedUp) {
      const standing = reports.filter((report) => isTopUp(report) && log.get(report.id)?.order !== undefined);
      this.byOrder.set(
        id,
        standing.sort((a, b) => a.at - b.at),
      );
    }
  }

  /** The events that take up to so many units out of an order's top-ups at a stage, the oldest first. */
  takeBack(order: string, stage: string, units: Quantity): PbcEvent[] {
    const all = this.byOrder.get(order);
    if (!all) return [];
    const events: PbcEvent[] = [];
    let owed = units;
    const left = all.flatMap((each): TopUp[] => {
      if (each.stage !== stage || owed <= 0) return [each];
      events.push(importEvent('pbc.work.reversed', { source: IMPORT_SOURCE, id: each.id }));
      owed = tidy(owed - each.good);
      if (owed >= 0) return [];
      // The rest keeps its time, or it would use its components again after a count of the stock.
      const rest = topUpEvent({ order, stage, good: -owed, ...(each.period > 0 && { period: each.period }) });
      events.push({ ...rest, time: new Date(each.at).toISOString() });
      return [{ ...each, id: rest.id, good: -owed }];
    });
    this.byOrder.set(order, left);
    return events;
  }

  /** The same for a floor report. One operation, or one of several sides, finishes no unit, and is left to the next book. */
  replacedBy(
    { order: id, stage, good, operation }: EventData<'pbc.work.completed'>,
    orders: readonly Order[],
    context: PlantContext,
  ): PbcEvent[] {
    const order =
      this.byOrder.has(id) && operation === undefined ? orders.find((each) => each.id === id) : undefined;
    if (!order || !isPlaced(order)) return [];
    const hasSides = progressOf(context, order).route.some((work) => work.stage === stage && work.sideBySide);
    return hasSides ? [] : this.takeBack(id, stage, good);
  }
}
