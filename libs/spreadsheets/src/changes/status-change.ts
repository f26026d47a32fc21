import type { EventType } from '#contracts';
import { type Phrase, phrases } from '#language';
import { type PlacedOrder, type PlantContext, progressOf, statusOf } from '#production';
import type { Intent } from './order-status.js';
import { IMPORT_SOURCE } from './verdict.js';

const note = phrases('sheetNote');

export interface StatusStep {
  type?: EventType;
  remark?: Phrase;
}

/** A sheet cannot tell a status that is new from one that a planner has since undone, so the planner's word stands. */
function wasUndoneHere({ life }: PlacedOrder, by: 'resumed' | 'reopened'): boolean {
  return life.statuses?.some(({ status, source }) => status === by && source !== IMPORT_SOURCE) ?? false;
}

/** What a row that is closed or cancelled does to its order. */
export function endingOf(intent: Intent, order: PlacedOrder, context: PlantContext): StatusStep {
  const { phase, good } = progressOf(context, order);
  if (phase === 'done' || phase === 'cancelled') return {};
  if (wasUndoneHere(order, 'reopened')) return { remark: note.reopenedHere({ status: intent }) };
  if (intent === 'cancelled') return { type: 'pbc.order.cancelled' };
  return good > 0
    ? { type: 'pbc.order.closed', remark: note.closedWithOutput }
    : { type: 'pbc.order.cancelled', remark: note.closedWithoutOutput };
}

/** What a row that is held or open does to its order. A sheet lifts only a hold that a sheet has put. */
export function holdingOf(intent: Intent, order: PlacedOrder | undefined, context: PlantContext): StatusStep {
  if (intent !== 'held') {
    const stop = order && statusOf(order).stop;
    const isLifted = intent === 'open' && stop?.status === 'held' && stop.source === IMPORT_SOURCE;
    return isLifted ? { type: 'pbc.order.resumed' } : {};
  }
  if (order && progressOf(context, order).phase !== 'open') return {};
  return order && (wasUndoneHere(order, 'resumed') || wasUndoneHere(order, 'reopened'))
    ? { remark: note.resumedHere }
    : { type: 'pbc.order.held' };
}
