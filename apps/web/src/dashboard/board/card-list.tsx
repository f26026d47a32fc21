import { useQueries } from '@tanstack/react-query';
import { useVirtualizer } from '@tanstack/react-virtual';
import { memo, type ReactElement, useRef } from 'react';
import { type Board, type BoardCard, routes } from '#contracts';
import { Failure } from '../../ui/states.js';
import { apiQuery, useSession } from '../data.js';
import { usePlant } from '../plant-context.js';
import { useBoard } from './board-context.js';
import { OrderCard } from './order-card.js';
import type { Wording } from './wording.js';

/** Of each period, so many cards come with the board, and the others in pages once it is scrolled. */
export const FIRST_CARDS = 16;
const PAGE_CARDS = 100;
const AHEAD_CARDS = 6;
const USUAL_CARD_PX = 104;

const pageAt = (index: number): number => Math.floor((index - FIRST_CARDS) / PAGE_CARDS);

type Props = Board['unplanned'] & { period: number | null };

/** Any number of cards: only those in view exist, and only their pages are fetched. */
export const CardList = memo(function CardList({ period, total, cards }: Props): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const { filters, wording } = useBoard();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_CARD_PX,
    overscan: 1,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const [from, to] = [rows.at(0)?.index ?? 0, rows.at(-1)?.index ?? 0];
  const wanted = [from, to, Math.min(total - 1, to + AHEAD_CARDS)].map(pageAt).filter((page) => page >= 0);
  const pages = [...new Set(wanted)];
  const results = useQueries({
    queries: pages.map((page) =>
      apiQuery(client, routes.getBoard, {
        plant,
        query: {
          ...filters,
          from: period ?? undefined,
          periods: period === null ? 0 : 1,
          offset: FIRST_CARDS + page * PAGE_CARDS,
          limit: PAGE_CARDS,
        },
      }),
    ),
  });
  const fetched = results.map(
    ({ data }) => data && { ...(data.columns.at(0) ?? data.unplanned), wording: wording.with(data.periods) },
  );
  const at = (index: number): [BoardCard | undefined, Wording] => {
    if (index < FIRST_CARDS) return [cards.at(index), wording];
    const page = fetched[pages.indexOf(pageAt(index))];
    return [page?.cards.at((index - FIRST_CARDS) % PAGE_CARDS), page?.wording ?? wording];
  };
  const failed = results.find(({ error, data }) => error && !data);
  const seen = new Set<string>();
  return (
    <>
      {failed && <Failure error={failed.error} />}
      <div ref={scroller} className="card-list">
        {/* In normal flow, since heights are remembered by position and a card that has moved may differ. */}
        <ul style={{ height: virtualizer.getTotalSize(), paddingTop: rows.at(0)?.start }}>
          {rows.map(({ index }) => {
            const [card, own] = at(index);
            // Pages are read one after the other, so for a moment two of them may have the same card.
            const key = card && `${card.state} ${card.order}`;
            const isShown = card && key && !seen.has(key) && seen.add(key);
            return (
              <li
                key={isShown ? key : index}
                ref={virtualizer.measureElement}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={total}
              >
                {isShown ? (
                  <OrderCard card={card} period={period} wording={own} />
                ) : (
                  <div className="order-card awaited" />
                )}
              </li>
            );
          })}
        </ul>
      </div>
    </>
  );
});
