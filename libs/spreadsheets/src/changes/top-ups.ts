import { randomUUID } from 'node:crypto';
import type { EventData, PbcEvent } from '#contracts';
import { type Order, type Quantity, type Report, sumOf, tidy } from '#production';
import type { LoadReports } from './report-ids.js';
import { IMPORT_SOURCE, importEvent } from './verdict.js';

// An order sheet's totals may be ahead of the floor's reports of the same work. What it adds gives way to those.

const PREFIX = 'total/';

type TopUp = Pick<Report, 'id' | 'stage' | 'good' | 'period'>;

export const topUpEvent = (data: EventData<'pbc.work.completed'>): PbcEvent => ({
  ...importEvent('pbc.work.completed', data),
  id: PREFIX + randomUUID(),
});

const isTopUp = ({ source, id }: Report): boolean => source === IMPORT_SOURCE && id.startsWith(PREFIX);

/** It keeps its own count through an import, so that a preview, which stores nothing, does as the import does. */
export class TopUps {
  private readonly byOrder = new Map<string, TopUp[]>();

  /** One that retention has dropped cannot be reversed. */
  async meet(orders: readonly Order[], loadReports: LoadReports): Promise<void> {
    const unmet = orders.filter(({ id, reports }) => !this.byOrder.has(id) && reports.some(isTopUp));
    if (unmet.length === 0) return;
    const log = await loadReports(
      unmet.flatMap(({ reports }) => reports.filter(isTopUp).map(({ id }) => id)),
    );
    for (const { id, reports } of unmet)
      this.byOrder.set(
        id,
        reports.filter((report) => isTopUp(report) && log.get(report.id)?.order !== undefined),
      );
  }

  /** The events that take up to so many units out of an order's top-ups at a stage. */
  takeBack(order: string, stage: string, units: Quantity): PbcEvent[] {
    const all = this.byOrder.get(order) ?? [];
    const own = all.filter((each) => each.stage === stage);
    if (own.length === 0 || units <= 0) return [];
    const events = own.map(({ id }) => importEvent('pbc.work.reversed', { source: IMPORT_SOURCE, id }));
    const left = all.filter((each) => each.stage !== stage);
    const good = tidy(sumOf(own, (each) => each.good) - units);
    if (good > 0) {
      const { period } = own[own.length - 1];
      const rest = topUpEvent({ order, stage, good, ...(period > 0 && { period }) });
      events.push(rest);
      left.push({ id: rest.id, stage, good, period });
    }
    this.byOrder.set(order, left);
    return events;
  }
}
