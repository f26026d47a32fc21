import type { DeliveryPromise } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import type { Period, Plant } from '#production';
import { amountOf, describeAwaited, describeParts } from '../parts.js';
import { describeMoves } from '../shifted-order.js';

const text = phrases('promise');

export type Answer = Omit<DeliveryPromise, 'explanation'>;
export type Asked = NonNullable<Answer['asked']>;

function explainAsked(asked: Asked, soonest: Period, waitsForParts: boolean): Phrase {
  const { verdict, payers } = asked;
  const due = mention.period('asked', asked.due);
  if (verdict === 'free') return text.askedIsFree({ due });
  if (verdict === 'costly') return text.askedIsCostly({ due, moves: describeMoves(payers) });
  if (asked.due < soonest) return text.askedIsTooSoon({ due, soonest: mention.period('in', soonest) });
  return waitsForParts ? text.askedLacksParts({ due }) : text.askedHasNoRoom({ due });
}

function explainLimit(plant: Plant, answer: Answer, soonest: Period): Phrase {
  const { finishPeriod, startPeriod, limitedBy, awaitedParts } = answer;
  if (awaitedParts) return text.parts({ parts: describeAwaited(plant, awaitedParts) });
  switch (limitedBy) {
    case 'lead-time':
      return text.leadTime({ periods: mention.length(finishPeriod - startPeriod + 1) });
    case 'material':
      return text.earliestStart({ period: mention.period('before', startPeriod) });
    case 'capacity':
      return text.capacity({ period: mention.period('wouldBe', soonest) });
  }
}

function explainParts(plant: Plant, { purchases, untrackedParts }: Answer): Phrase[] {
  const bought =
    purchases &&
    describeParts(purchases, (each) =>
      text.purchase({ amount: amountOf(plant, each), period: mention.period('by', each.orderIn) }),
    );
  const unsure =
    untrackedParts &&
    describeParts(untrackedParts, ({ neededIn, availableIn, ...each }) =>
      text.untrackedPart({
        amount: amountOf(plant, each),
        neededIn: mention.period('in', neededIn),
        availableIn: mention.period('in', availableIn),
      }),
    );
  return [
    ...(bought ? [text.countsOnPurchases({ purchases: bought })] : []),
    ...(unsure ? [text.countsOnUntracked({ parts: unsure })] : []),
  ];
}

/**
 * Its code is that of what limits the finish.
 * @param soonest its finish with unlimited capacity and parts
 */
export function explain(plant: Plant, answer: Answer, soonest: Period): Phrase {
  const { finishPeriod, finishDate, startPeriod, lots = [], movedOrders, rollsOwed, asked } = answer;
  const limit = explainLimit(plant, answer, soonest);
  const sentences = [
    text.finish({ period: mention.period('in', finishPeriod, finishDate ?? undefined) }),
    limit,
    lots.length > 1 && text.inLots({ lots: lots.length, period: mention.period('from', startPeriod) }),
    ...explainParts(plant, answer),
    movedOrders > 0 && text.othersMakeWay({ orders: movedOrders }),
    rollsOwed > 0 && text.rollsOwed({ rolls: rollsOwed }),
    asked && explainAsked(asked, soonest, answer.awaitedParts !== undefined),
  ];
  return joined(sentences, ' ', limit);
}
