import { useDraggable } from '@dnd-kit/core';
import { GripVertical, Lock } from 'lucide-react';
import { memo, type ReactElement, use } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { usePlant } from '../plant-context.js';
import { type PlacedCard, useBoard } from './board-context.js';
import { cardClass, CardFacts, CardMarks } from './card-face.js';
import { KeyDragContext } from './key-drag.js';

const text = screenText('orderCard');

export const OrderCard = memo(function OrderCard(placed: PlacedCard): ReactElement {
  const { card, period, wording } = placed;
  const { mayPlan } = usePlant();
  const { onOpen } = useBoard();
  const keys = use(KeyDragContext);
  const { order, state, movable } = card;
  const isDraggable = mayPlan && movable;
  const { setNodeRef, listeners, isDragging } = useDraggable({
    id: `${period} ${state} ${order}`,
    data: placed,
    disabled: !isDraggable,
  });
  const isLifted = isDragging || (isDraggable && keys.order === order);
  return (
    <div
      ref={setNodeRef}
      className={`${cardClass(card)}${isDraggable ? ' movable' : ''}${isLifted ? ' lifted' : ''}`}
      {...listeners}
    >
      <div className="card-head">
        <button
          className="card-name"
          aria-haspopup="dialog"
          title={[order, card.productName ?? card.product, card.customer].filter(Boolean).join('\n')}
          onClick={() => onOpen(placed)}
        >
          <span>{order}</span>
        </button>
        <CardMarks card={card} />
        {state === 'released' && <Lock className="muted" role="img" aria-label={words.released} />}
        {isDraggable && (
          <button
            className="grip"
            aria-label={text.move({ order })}
            aria-describedby={keys.helpId}
            aria-pressed={isLifted}
            onKeyDown={(event) => keys.onKey(event, placed)}
            // Firefox clicks a button when its space bar comes up, even if going down was prevented.
            onKeyUp={(event) => event.preventDefault()}
            onBlur={keys.onLeave}
            onClick={() => onOpen(placed)}
          >
            <GripVertical />
          </button>
        )}
      </div>
      <CardFacts card={card} wording={wording} />
    </div>
  );
});
