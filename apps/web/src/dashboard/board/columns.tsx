import { useDroppable } from '@dnd-kit/core';
import { type ReactElement, type ReactNode, useDeferredValue, useId } from 'react';
import type { Board, BoardColumn } from '#contracts';
import { number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Badge } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { useBoard } from './board-context.js';
import { CardList } from './card-list.js';
import { type LoadView, PeriodLoads } from './period-loads.js';
import { outputOf } from './wording.js';

export const columnText = screenText('column');

interface Props {
  column: BoardColumn;
  loads: LoadView;
  /** It is out of view when the board opens, so its loads and cards are drawn after the others. */
  isFar: boolean;
  /** These two are about the card that is being dragged. */
  isOver: boolean;
  isDue: boolean;
  children: ReactNode;
}

export function PeriodColumn({ column, loads, isFar, isOver, isDue, children }: Props): ReactElement {
  const { period, total, cards, cells } = column;
  const { summary } = usePlant();
  const { wording } = useBoard();
  const { setNodeRef } = useDroppable({ id: period });
  const isFilled = useDeferredValue(true, !isFar);
  const id = useId();
  const when = wording.period(period);
  return (
    <section
      ref={setNodeRef}
      className={`board-column${isOver ? ' over' : ''}`}
      data-period={period}
      aria-labelledby={id}
    >
      <header>
        <div>
          <h2 id={id}>{when}</h2>
          {wording.hasDate(period) && <small>{shortPeriod(period)}</small>}
          {period === summary.period && <Badge tone="info">{columnText.open}</Badge>}
          {isDue && <Badge tone="warn">{columnText.due}</Badge>}
        </div>
        <div>
          <p title={outputOf(column)}>{outputOf(column) || columnText.nothing}</p>
          {total > 0 && <span className="tally">{number(total)}</span>}
        </div>
      </header>
      {isFilled && loads !== 'none' && <PeriodLoads cells={cells} view={loads} when={when} />}
      {children}
      {isFilled && total > 0 && <CardList period={period} total={total} cards={cards} />}
    </section>
  );
}

export function UnplannedColumn({ total, cards }: Board['unplanned']): ReactElement {
  const id = useId();
  return (
    <section className="board-column unplanned" aria-labelledby={id}>
      <header>
        <h2 id={id}>{columnText.unplanned}</h2>
        <div>
          <p>{columnText.unplannedHint}</p>
          <span className="tally">{number(total)}</span>
        </div>
      </header>
      <CardList period={null} total={total} cards={cards} />
    </section>
  );
}
