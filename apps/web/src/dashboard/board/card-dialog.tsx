import { CalendarRange, PinOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Move, type OrderDetail, routes } from '#contracts';
import { NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Link } from '../../ui/link.js';
import { Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { ActionButtons } from '../orders/order-actions.js';
import { isOpen } from '../orders/order-status.js';
import type { Undoable } from '../orders/undo.js';
import { Badge, type Fact, Facts, Loaded } from '../parts/layout.js';
import { FlagText, StatusBadge } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import type { PlacedCard } from './board-context.js';

const text = screenText('cardDialog');

export type CardAction = Undoable | 'split';

const CARD_ACTIONS: readonly CardAction[] = ['expedited', 'held', 'resumed', 'split', 'closed'];

function whyFixed({ state, movable, lots }: PlacedCard['card'], detail: OrderDetail): string | undefined {
  if (movable || state === 'unplanned') return undefined;
  if (state === 'released') return text.released;
  return lots.includes(detail.lots.at(-1)?.lot ?? 0) ? text.makesUp : text.follows;
}

interface Props extends PlacedCard {
  onClose: () => void;
  onMove: (move: Move) => void;
  onAction: (action: CardAction, detail: OrderDetail) => void;
}

/** A card in full, with what can be done from it. */
export function CardDialog({ card, period, wording, onClose, onMove, onAction }: Props): ReactElement {
  const { plant, path, mayPlan } = usePlant();
  const { order } = card;
  const query = useApi(routes.getOrder, { plant, order }, { staleTime: 0, gcTime: 0 });
  const when = (at: number | null): string => (at === null ? NONE : wording.period(at));
  return (
    <Dialog title={order} subtitle={card.productName ?? card.product} onClose={onClose}>
      <Loaded query={query}>
        {(detail) => {
          const facts: Fact[] = [
            ...(detail.customer ? [[words.customer, detail.customer] as const] : []),
            [words.quantity, namedUnits(detail.quantity, detail.unit)],
            [words.due, wording.due(detail)],
            [text.start, when(card.startPeriod)],
            [words.finish, when(detail.finishPeriod)],
            ...(detail.pinned === null ? [] : [[text.pinned, when(detail.pinned)] as const]),
            ...Object.entries(detail.details),
          ];
          const fixed = mayPlan && whyFixed(card, detail);
          return (
            <div className="stack">
              <div className="row">
                <StatusBadge status={detail.status} />
                {detail.expedited && <Badge tone="warn">{words.expedited}</Badge>}
                {(detail.finishPeriod !== null || detail.periodsLate > 0) && (
                  <Badge tone={detail.periodsLate > 0 ? 'bad' : 'good'}>
                    {wording.lateness(detail.periodsLate)}
                  </Badge>
                )}
              </div>
              <Facts facts={facts} />
              {detail.flags.map((flag, index) => (
                <Notice key={index} tone="warn">
                  <FlagText flag={flag} />
                </Notice>
              ))}
              {fixed && <p className="muted">{fixed}</p>}
              {mayPlan && isOpen(detail) && (
                <div className="row" role="group" aria-label={words.actions}>
                  {card.movable && (
                    <button onClick={() => onMove({ order, pinned: period })}>
                      <CalendarRange />
                      {text.move}
                    </button>
                  )}
                  {detail.pinned !== null && (
                    <button onClick={() => onMove({ order, pinned: null })}>
                      <PinOff />
                      {text.unpin}
                    </button>
                  )}
                  <ActionButtons
                    detail={detail}
                    only={CARD_ACTIONS}
                    onPick={(action) => onAction(action, detail)}
                  />
                </div>
              )}
              <Link to={path('orders', order)}>{text.page}</Link>
            </div>
          );
        }}
      </Loaded>
    </Dialog>
  );
}
