import type { ReactElement } from 'react';
import { percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import type { StageRecord } from '../measures.js';
import { Meter } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';

const text = screenText('wallTile');

/** @param isStopped it has no capacity in the open period */
export function WallTile({ cell, isStopped }: { cell: StageRecord; isStopped: boolean }): ReactElement {
  const { placeName } = usePlant();
  const { items = 0, expressItems = 0 } = cell.now ?? {};
  const share = cell.plannedMinutes > 0 ? cell.outputMinutes / cell.plannedMinutes : null;
  return (
    <li className={isStopped ? 'wall-tile stopped' : 'wall-tile'}>
      <h2>{placeName(cell)}</h2>
      <p className="share">
        <strong>{percent(share)}</strong> {share !== null && <span>{text.ofPlan}</span>}
      </p>
      <Meter share={share ?? 0} />
      <p className="left">
        <span>{items > 0 ? text.left({ count: items }) : text.clear}</span>
        {expressItems > 0 && <mark>{text.express({ count: expressItems })}</mark>}
        {isStopped && <mark>{text.stopped}</mark>}
      </p>
    </li>
  );
}
