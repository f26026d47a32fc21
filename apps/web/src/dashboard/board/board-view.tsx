import { type ReactElement, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { Board, Move, OrderDetail } from '#contracts';
import { SplitDialog } from '../orders/split-dialog.js';
import { StatusDialog } from '../orders/status-dialog.js';
import { usePlan, usePlant } from '../plant-context.js';
import { BoardContext, type BoardFilters, type BoardView as View, type PlacedCard } from './board-context.js';
import { type CardAction, CardDialog } from './card-dialog.js';
import { ConfirmMove } from './confirm-move.js';
import { moveDeed, splitDeed, statusDeed } from './deeds.js';
import { columnIn, DragArea } from './drag-area.js';
import type { LoadView } from './period-loads.js';
import { type Deed, UndoBar } from './undo-bar.js';
import { useWarmUp } from './use-move-effect.js';
import type { Wording } from './wording.js';

type Open =
  | ({ kind: 'card' } & PlacedCard)
  | { kind: 'move'; move: Move }
  | { kind: 'action'; action: CardAction; detail: OrderDetail };

interface Props {
  board: Board;
  wording: Wording;
  filters: BoardFilters;
  loads: LoadView;
  /** Differs whenever the planner has asked for other cards, and the board has them. */
  asked: string;
}

/** The columns, the one dialog that is open over them, and the undo of the last deed. */
export function BoardView({ board, wording, filters, loads, asked }: Props): ReactElement {
  const { plant, summary } = usePlant();
  const planned = usePlan(plant).data?.periods;
  const [open, setOpen] = useState<Open>();
  const [last, setLast] = useState<{ deed: Deed; period: number; count: number }>();
  const scroller = useRef<HTMLDivElement>(null);
  const view = useMemo(
    (): View => ({ wording, filters, onOpen: (placed) => setOpen({ kind: 'card', ...placed }) }),
    [wording, filters],
  );
  useWarmUp(board);
  useLayoutEffect(() => {
    const element = scroller.current;
    element?.scrollTo({ left: 0 });
    if (filters.search ?? filters.late)
      element
        ?.querySelector('.board-column:has(.tally)')
        ?.scrollIntoView({ block: 'nearest', inline: 'center' });
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a live update must not scroll the board
  }, [asked]);

  const onClose = (): void => setOpen(undefined);
  const onMove = (move: Move): void => setOpen({ kind: 'move', move });
  const note = (deed: Deed): void => setLast({ deed, period: summary.period, count: (last?.count ?? 0) + 1 });
  return (
    <BoardContext value={view}>
      <DragArea ref={scroller} board={board} loads={loads} onDrop={onMove} />
      {/* A roll releases work and plans afresh, so nothing from before it can be undone. */}
      {last?.period === summary.period && (
        <UndoBar key={last.count} deed={last.deed} onClose={() => setLast(undefined)} />
      )}
      {open?.kind === 'card' && (
        <CardDialog
          card={open.card}
          period={open.period}
          wording={open.wording.with(planned ?? [])}
          onClose={onClose}
          onMove={onMove}
          onAction={(action, detail) => setOpen({ kind: 'action', action, detail })}
        />
      )}
      {open?.kind === 'move' && (
        <ConfirmMove
          asked={open.move}
          last={board.columns.at(-1)?.period ?? 0}
          onClose={onClose}
          onDone={(applied, move) => {
            onClose();
            note(moveDeed(plant, move, applied, wording));
            if (move.pinned !== null)
              columnIn(scroller.current, move.pinned)?.scrollIntoView({
                block: 'nearest',
                inline: 'nearest',
              });
          }}
        />
      )}
      {open?.kind === 'action' && <ActionDialog {...open} onClose={onClose} onDone={note} />}
    </BoardContext>
  );
}

function ActionDialog({
  action,
  detail,
  onClose,
  onDone,
}: {
  action: CardAction;
  detail: OrderDetail;
  onClose: () => void;
  onDone: (deed: Deed) => void;
}): ReactElement {
  const { plant } = usePlant();
  const shared = { detail, onClose };
  return action === 'split' ? (
    <SplitDialog {...shared} onDone={(into) => onDone(splitDeed(plant, detail, into))} />
  ) : (
    <StatusDialog
      {...shared}
      change={action}
      onDone={(sent) => onDone(statusDeed(plant, action, detail, sent))}
    />
  );
}
