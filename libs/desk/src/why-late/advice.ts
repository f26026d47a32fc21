import { counted, figure, type LateOrder, type Remedy } from '#contracts';
import { type Plant, resourceIdOf } from '#production';
import { amountOf } from '../parts.js';
import { describeMoves } from '../shifted-order.js';

const inWords = new Intl.ListFormat('en-GB');

function steps(plant: Plant, { scenario, finishPeriod }: Remedy): string {
  const { overtime, expectReceipts = [], pinOrders, expediteOrders } = scenario;
  const cells = overtime.map(
    (cell) => `${counted(cell.minutes, 'minute')} at ${resourceIdOf(cell)} in period ${cell.from}`,
  );
  const receipts = expectReceipts.map(
    (each) => `receipt ${each.receipt} (${amountOf(plant, each)}) by period ${each.due}`,
  );
  const pin = pinOrders?.at(0)?.pinned;
  return [
    ...(receipts.length > 0 ? [`get ${inWords.format(receipts)}`] : []),
    ...(expediteOrders ? ['expedite it'] : []),
    ...(pin === undefined
      ? []
      : [pin === finishPeriod ? 'pin it there' : `pin its last lot to period ${pin}`]),
    ...(cells.length > 0 ? [`add ${inWords.format(cells)}`] : []),
  ].join(', and ');
}

function price({ payers, delayedOrders, addedTardiness }: Remedy): string {
  if (delayedOrders === 0) return 'No other order has to finish later.';
  const cost =
    addedTardiness > 0 ? `adds ${figure(addedTardiness)} to the tardiness of others` : 'adds no tardiness';
  return `That ${cost}, moving ${describeMoves(payers, delayedOrders)}.`;
}

function whyNone({ cause, due }: Pick<LateOrder, 'cause' | 'due'>, open: number): string {
  if (due < Math.max(1, open)) return 'Nothing can put it on time, as its due period has passed.';
  if (cause === 'dormant')
    return 'There is no remedy while its work is dormant: report that work, or close the order.';
  return 'No overtime, pin or expediting was found that puts it on time. Agree a later due period.';
}

/** What to do about a late order, and who pays. */
export function adviceOn(plant: Plant, late: Omit<LateOrder, 'advice'>, open: number): string {
  const { remedy, remedySought } = late;
  if (!remedySought) return 'Ask for this order alone to get a remedy.';
  if (!remedy) return whyNone(late, open);
  return `To finish in period ${remedy.finishPeriod}, ${steps(plant, remedy)}. ${price(remedy)}`;
}
