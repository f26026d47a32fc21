import { Flag, Pin, Zap } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { BoardCard } from '#contracts';
import { useLanguage } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Badge } from '../parts/layout.js';
import { StatusBadge } from '../parts/names.js';
import { lotsOn, unitsOn, type Wording } from './wording.js';

const text = screenText('cardFace');

export const cardClass = ({ state, periodsLate }: BoardCard): string =>
  `order-card ${state}${periodsLate > 0 ? ' late' : ''}`;

export const CardMarks = ({ card }: { card: BoardCard }): ReactElement => (
  <>
    {card.flags.length > 0 && <Flag className="caution" role="img" aria-label={text.flagged} />}
    {card.expedited && <Zap role="img" aria-label={words.expedited} />}
    {card.pinned !== null && <Pin role="img" aria-label={text.pinned} />}
  </>
);

/** All that a card says under its order's name. Every card renders at each step of a drag, and this need not. */
export const CardFacts = memo(function CardFacts({
  card,
  wording,
}: {
  card: BoardCard;
  wording: Wording;
}): ReactElement {
  useLanguage();
  const { product, productName, customer, state, status, periodsLate } = card;
  const lots = lotsOn(card);
  return (
    <>
      {product !== null && <p className="product">{productName ?? product}</p>}
      {customer && <p className="customer">{customer}</p>}
      <p className="terms">
        <strong>{unitsOn(card)}</strong> {lots && <span>{lots}</span>}{' '}
        <span>{text.due({ when: wording.due(card) })}</span>
      </p>
      {(periodsLate > 0 || state === 'unplanned') && (
        <p className="terms">
          {state === 'unplanned' && <StatusBadge status={status} />}{' '}
          {periodsLate > 0 && <Badge tone="bad">{wording.lateness(periodsLate)}</Badge>}
        </p>
      )}
    </>
  );
});

/** What is carried in a drag. */
export const CardGhost = ({ card, wording }: { card: BoardCard; wording: Wording }): ReactElement => (
  <div className={`${cardClass(card)} ghost`} aria-hidden>
    <div className="card-head">
      <strong>{card.order}</strong>
    </div>
    <CardFacts card={card} wording={wording} />
  </div>
);
