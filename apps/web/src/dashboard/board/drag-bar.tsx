import { LoaderCircle } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { screenText } from '../../language/text.js';
import { usePlant } from '../plant-context.js';
import type { PlacedCard } from './board-context.js';
import { obstacleText, othersText, shiftText, toneOf } from './effect-text.js';
import { useMoveEffect } from './use-move-effect.js';

const text = screenText('dragBar');

/** A card that only passes over a period asks nothing. */
const HOVER_MS = 120;
const NAMED_ORDERS = 3;

function Effect({ lifted: { card, wording }, over }: { lifted: PlacedCard; over: number }): ReactElement {
  const names = usePlant();
  const [isResting, setResting] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setResting(true), HOVER_MS);
    return () => clearTimeout(timer);
  }, []);
  const { data, error, isFetching } = useMoveEffect(
    isResting ? { order: card.order, pinned: over } : undefined,
  );
  const effect = isFetching ? undefined : data;
  const slipping = effect?.orders.slice(0, Math.min(NAMED_ORDERS, effect.laterOrders)) ?? [];
  return (
    <div className={`board-bar ${effect ? toneOf(effect) : 'info'}`} aria-busy={!effect && !error}>
      <strong>
        {card.order} → {wording.period(over)}
      </strong>
      {!effect && (error ? <span>{text.failed}</span> : <LoaderCircle className="spin" />)}
      {effect?.obstacle && (
        <span>
          {text.impossible} {obstacleText(effect.obstacle, wording.with(effect.periods), names)}
        </span>
      )}
      {effect?.obstacle === null && (
        <span>
          {wording.lateness((effect.moved?.finishAfter ?? over) - card.due)}. {othersText(effect)}{' '}
          {slipping.map((each) => `${each.order}: ${shiftText(each, wording)}`).join(' · ')}
          {effect.laterOrders > slipping.length && ' …'}
        </span>
      )}
    </div>
  );
}

/** Says what a drop would do, while the card is still in the hand. */
export function DragBar({ lifted, over }: { lifted: PlacedCard; over: number | undefined }): ReactElement {
  if (over !== undefined && over !== lifted.period) return <Effect key={over} lifted={lifted} over={over} />;
  return <div className="board-bar info">{text.pick({ order: lifted.card.order })}</div>;
}
