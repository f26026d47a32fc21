import { TriangleAlert, UserPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import { number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { usePlant } from '../plant-context.js';
import { FULL, type Load, loadOf, roomOf, shareOf } from './stage-load.js';

const text = screenText('gauge');

/** Stands under the sum of a stage's centres. */
export function FullestCentre({ cell }: { cell: Load }): ReactElement {
  const name = usePlant().stageName(cell.centre ?? cell.stage);
  const share = shareOf(cell);
  const isFull = (share ?? 1) >= FULL || Boolean(cell.spillMinutes);
  return (
    <span className={isFull ? 'fullest full' : 'fullest'} title={`${text.fullest}: ${name}`}>
      <span>{name}</span> {percent(share)}
    </span>
  );
}

export function Gauge({ cell }: { cell: Load }): ReactElement {
  const { workedMinutes, releasedMinutes = 0, draftMinutes = 0, spillMinutes = 0, bankMinutes = 0 } = cell;
  const { personName } = usePlant();
  const [load, room] = [loadOf(cell), roomOf(cell)];
  const parts = Object.entries({ worked: workedMinutes, released: releasedMinutes, draft: draftMinutes });
  return (
    <span className={load > 0 ? 'gauge' : 'gauge idle'}>
      <span className="gauge-head">
        <strong>{percent(shareOf(cell))}</strong>
        {bankMinutes > 0 && (
          <span className="bank-mark" title={text.bank}>
            +h
          </span>
        )}
        {cell.workers > 0 && (
          <span title={cell.people?.map(personName).join(', ') || words.extraWorkers}>
            <UserPlus />
            {cell.workers}
          </span>
        )}
      </span>
      <span className="gauge-bar">
        <span className="bar">
          {parts.map(
            ([kind, part]) =>
              part > 0 && (
                <span
                  key={kind}
                  className={kind}
                  style={{ width: `${(100 * part) / Math.max(load, room)}%` }}
                />
              ),
          )}
        </span>
        {spillMinutes > 0 && <TriangleAlert className="alarm" aria-label={text.over} />}
      </span>
      <small>
        {number(load, 0)} / {number(room, 0)}
      </small>
    </span>
  );
}

export function Legend(): ReactElement {
  const hasCentres = usePlant().summary.stages.some(({ centres = [] }) => centres.length > 1);
  return (
    <ul className="legend">
      <li>
        <span className="swatch worked" />
        {text.worked}
      </li>
      <li>
        <span className="swatch released" />
        {words.released}
      </li>
      <li>
        <span className="swatch draft" />
        {words.draft}
      </li>
      <li>
        <UserPlus />
        {words.extraWorkers}
      </li>
      <li>
        <span className="bank-mark">+h</span>
        {text.bank}
      </li>
      <li>
        <TriangleAlert className="alarm" />
        {text.over}
      </li>
      {hasCentres && (
        <li>
          <span className="fullest full">{percent(1)}</span>
          {text.fullest}
        </li>
      )}
    </ul>
  );
}
