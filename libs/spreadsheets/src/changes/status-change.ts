import type { EventType } from '#contracts';
import { type Phrase, phrases } from '#language';
import { isEnded, isMade, type PlacedOrder, type PlantContext, progressOf, statusOf } from '#production';
import type { Intent } from '../values/statuses.js';
import type { LineMemory } from './line-memory.js';
import { IMPORT_SOURCE } from './verdict.js';

const note = phrases('sheetNote');

export interface StatusStep {
  type?: EventType;
  remark?: Phrase;
}

/** A row's status, and the one that it had in the last import, if that is known. */
export interface Statuses {
  intent: Intent;
  before: Intent | undefined;
  overwrites: boolean;
}

/** The planner's word stands against a status that is as before, or that may be. */
function wasUndoneHere(
  { life }: PlacedOrder,
  { intent, before, overwrites }: Statuses,
  ...by: string[]
): boolean {
  if (overwrites || before !== undefined) return !overwrites && before === intent;
  return (
    life.statuses?.some(({ status, source }) => by.includes(status) && source !== IMPORT_SOURCE) ?? false
  );
}

/** What a row that is closed or cancelled does to its order. */
export function endingOf(statuses: Statuses, order: PlacedOrder, context: PlantContext): StatusStep {
  const { intent } = statuses;
  const { phase } = progressOf(context, order);
  if (phase === 'done' || phase === 'cancelled') return {};
  if (wasUndoneHere(order, statuses, 'reopened')) return { remark: note.reopenedHere({ status: intent }) };
  // The office may know of a delivery before the floor has sent its last report, which then still counts.
  return intent === 'cancelled'
    ? { type: 'pbc.order.cancelled' }
    : { type: 'pbc.order.closed', remark: note.closedWithOutput };
}

/** What a row that is held or open does to its order. A sheet lifts only a hold that a sheet has put. */
export function holdingOf(
  statuses: Statuses,
  order: PlacedOrder | undefined,
  context: PlantContext,
): StatusStep {
  const { intent, before, overwrites } = statuses;
  if (intent !== 'held') {
    const stop = order && statusOf(order).stop;
    const isNews = overwrites || (stop?.source === IMPORT_SOURCE && before !== 'open');
    return intent === 'open' && stop?.status === 'held' && isNews ? { type: 'pbc.order.resumed' } : {};
  }
  if (order && progressOf(context, order).phase !== 'open') return {};
  return order && wasUndoneHere(order, statuses, 'resumed', 'reopened')
    ? { remark: note.resumedHere }
    : { type: 'pbc.order.held' };
}

/** Whether a live row undoes the ending that a sheet gave its order: for lacking it, or by a status that has changed back. */
export function isBackInTheBook(
  order: PlacedOrder,
  memory: LineMemory | undefined,
  layout: string,
  context: PlantContext,
): boolean {
  const { stop } = statusOf(order);
  if (!isEnded(stop) || stop.source !== IMPORT_SOURCE) return false;
  const wasClosed = memory?.said.some((said) => said.layout === layout && said.intent === 'closed');
  return Boolean(memory?.isMissing ?? wasClosed) && !isMade(progressOf(context, order));
}
