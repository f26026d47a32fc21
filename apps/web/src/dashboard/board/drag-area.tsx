import {
  type Announcements,
  DndContext,
  DragOverlay,
  MouseSensor,
  pointerWithin,
  TouchSensor,
  type TouchSensorOptions,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { type ReactElement, type RefObject, useId, useState } from 'react';
import type { Board, Move } from '#contracts';
import { screenText } from '../../language/text.js';
import type { PlacedCard } from './board-context.js';
import { CardGhost } from './card-face.js';
import { PeriodColumn, UnplannedColumn } from './columns.js';
import { DragBar } from './drag-bar.js';
import { type KeyDrag, KeyDragContext, keyStep } from './key-drag.js';
import type { LoadView } from './period-loads.js';
import { useEdgeScroll } from './use-edge-scroll.js';

const text = screenText('dragArea');

/** About a column's width. */
const COLUMN_PX = 210;

const MOUSE = { activationConstraint: { distance: 6 } };
/** A finger on a card scrolls the board unless it rests first. On the grip it drags at once. */
const TOUCH: TouchSensorOptions = {
  activationConstraint: { delay: 300, tolerance: 8 },
  bypassActivationConstraint: ({ event }) => (event.target as Element).closest('.grip') !== null,
};
/** The library's own are in English only. The bar under the board says more, in the reader's language. */
const SILENT: Announcements = {
  onDragStart: () => undefined,
  onDragOver: () => undefined,
  onDragEnd: () => undefined,
  onDragCancel: () => undefined,
};
const ACCESSIBILITY = {
  announcements: SILENT,
  screenReaderInstructions: { draggable: '' },
  restoreFocus: false,
};

export const columnIn = (board: Element | null, period: number): Element | null | undefined =>
  board?.querySelector(`[data-period="${period}"]`);

interface Drag {
  lifted: PlacedCard;
  over: number | undefined;
  isByKeys: boolean;
}

interface Props {
  ref: RefObject<HTMLDivElement | null>;
  board: Board;
  loads: LoadView;
  onDrop: (move: Move) => void;
}

/** The board's columns, between which a card is carried by mouse, finger or keys. */
export function DragArea({ ref, board: { columns, unplanned }, loads, onDrop }: Props): ReactElement {
  const [drag, setDrag] = useState<Drag>();
  const helpId = useId();
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  useEdgeScroll(ref, drag?.isByKeys === false);
  const drop = (period: number | undefined): void => {
    if (drag && period !== undefined && period !== drag.lifted.period)
      onDrop({ order: drag.lifted.card.order, pinned: period });
    setDrag(undefined);
  };
  // Keys step from period to period, which the library's keyboard sensor, moving by pixels, cannot promise.
  const keys: KeyDrag = {
    order: drag?.isByKeys ? drag.lifted.card.order : undefined,
    helpId,
    onLeave: () => setDrag((now) => (now?.isByKeys ? undefined : now)),
    onKey(event, lifted) {
      if (lifted.period === null || drag?.isByKeys === false) return;
      // The card that was picked up may have left the board under a live update.
      const over = drag?.lifted.card.order === lifted.card.order ? drag.over : undefined;
      const step = keyStep(event.key, lifted.period, over, [
        columns[0].period,
        columns[columns.length - 1].period,
      ]);
      if (!step) return;
      event.preventDefault();
      if (step.kind !== 'hover') return drop(step.kind === 'drop' ? over : undefined);
      setDrag({ lifted, over: step.period, isByKeys: true });
      columnIn(event.currentTarget.closest('.board'), step.period)?.scrollIntoView({
        block: 'nearest',
        inline: 'nearest',
      });
    },
  };
  const ghost = drag && <CardGhost card={drag.lifted.card} wording={drag.lifted.wording} />;
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      autoScroll={false}
      accessibility={ACCESSIBILITY}
      onDragStart={({ active }) =>
        setDrag({ lifted: active.data.current as PlacedCard, over: undefined, isByKeys: false })
      }
      onDragOver={({ over }) => setDrag((now) => now && { ...now, over: over ? Number(over.id) : undefined })}
      onDragEnd={({ over }) => drop(over ? Number(over.id) : undefined)}
      onDragCancel={() => setDrag(undefined)}
    >
      <KeyDragContext value={keys}>
        <div ref={ref} className="board" role="group" aria-label={text.board} tabIndex={0}>
          {unplanned.total > 0 && <UnplannedColumn {...unplanned} />}
          {columns.map((column, index) => {
            const isOver = drag?.over === column.period && drag.lifted.period !== column.period;
            return (
              <PeriodColumn
                key={column.period}
                column={column}
                loads={loads}
                isFar={index * COLUMN_PX > innerWidth}
                isOver={isOver}
                isDue={drag?.lifted.card.due === column.period}
              >
                {isOver && drag.isByKeys && ghost}
              </PeriodColumn>
            );
          })}
        </div>
      </KeyDragContext>
      <DragOverlay dropAnimation={null}>{drag?.isByKeys === false && ghost}</DragOverlay>
      <div className="board-bars drag" role="status">
        {drag && <DragBar lifted={drag.lifted} over={drag.over} />}
      </div>
      <p id={helpId} hidden>
        {text.help}
      </p>
    </DndContext>
  );
}
