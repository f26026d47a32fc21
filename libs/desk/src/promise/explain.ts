import { counted, type DeliveryPromise, figure } from '#contracts';
import type { Period, Plant } from '#production';
import { amountOf, describeAwaited, describeParts } from '../parts.js';
import { describeMoves } from '../shifted-order.js';

export type Answer = Omit<DeliveryPromise, 'explanation'>;
export type Asked = NonNullable<Answer['asked']>;

function explainAsked(asked: Asked, soonest: Period, waitsForParts: boolean): string {
  const { due, verdict, addedTardiness, payers } = asked;
  if (verdict === 'free') return `Period ${due}, as asked, costs nothing.`;
  if (verdict === 'costly')
    return `Period ${due} would add ${figure(addedTardiness)} to the tardiness of others, moving ${describeMoves(payers)}.`;
  if (due < soonest)
    return `Period ${due} cannot be reached: even alone in the plant it finishes in period ${soonest}.`;
  return `Period ${due} cannot be reached: ${waitsForParts ? 'parts, ' : ''}closed stages, released work or pins leave it no room.`;
}

function explainLimit(plant: Plant, answer: Answer, soonest: Period): string {
  const { finishPeriod, startPeriod, limitedBy, awaitedParts } = answer;
  if (awaitedParts) return `It waits for ${describeAwaited(plant, awaitedParts)}.`;
  switch (limitedBy) {
    case 'lead-time':
      return `That is its lead time of ${counted(finishPeriod - startPeriod + 1, 'period')} from the next release.`;
    case 'material':
      return `It may not start before period ${startPeriod}.`;
    case 'capacity':
      return `With unlimited capacity it would be period ${soonest}.`;
  }
}

function explainParts(plant: Plant, { purchases, untrackedParts }: Answer): string[] {
  const bought =
    purchases && describeParts(purchases, (each) => `${amountOf(plant, each)} by period ${each.orderIn}`);
  const unsure =
    untrackedParts &&
    describeParts(
      untrackedParts,
      (each) =>
        `${amountOf(plant, each)}, needed in period ${each.neededIn}, would come in period ${each.availableIn} if ordered now`,
    );
  return [
    ...(bought ? [`It counts on ordering ${bought}, and is released only once that is expected.`] : []),
    ...(unsure ? [`It holds only if there is stock that is not tracked: ${unsure}.`] : []),
  ];
}

/** @param soonest its finish with unlimited capacity and parts */
export function explain(plant: Plant, answer: Answer, soonest: Period): string {
  const { finishPeriod, finishDate, startPeriod, lots = [], movedOrders, rollsOwed, asked } = answer;
  return [
    `It can finish in period ${finishPeriod}${finishDate ? ` (${finishDate})` : ''} and add no tardiness to any other order.`,
    explainLimit(plant, answer, soonest),
    ...(lots.length > 1 ? [`It goes in ${lots.length} lots, from period ${startPeriod} on.`] : []),
    ...explainParts(plant, answer),
    ...(movedOrders > 0 ? [`${counted(movedOrders, 'order')} with slack would make way.`] : []),
    ...(rollsOwed > 0
      ? [
          `The plant is ${counted(rollsOwed, 'roll')} behind its calendar; this counts on the rolls that are owed being made.`,
        ]
      : []),
    ...(asked ? [explainAsked(asked, soonest, answer.awaitedParts !== undefined)] : []),
  ].join(' ');
}
