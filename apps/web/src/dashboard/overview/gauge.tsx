import { TriangleAlert, UserPlus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PlanCell } from '#contracts';
import { NONE, number, percent } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';

const text = defineText({
  worked: ['Reported', 'Apontado'],
  over: ['Work spills over', 'Sobra trabalho'],
  workers: ['Extra workers', 'Polivalentes'],
  bank: ['Hours bank', 'Banco de horas'],
});

export const loadOf = ({
  workedMinutes = 0,
  releasedMinutes = 0,
  draftMinutes = 0,
}: Partial<PlanCell>): number => workedMinutes + releasedMinutes + draftMinutes;

export const roomOf = (cell: Pick<PlanCell, 'capacityMinutes' | 'workerMinutes'>): number =>
  cell.capacityMinutes + cell.workerMinutes;

/** A closed period's cell has only what was reported. */
export type Load = Pick<PlanCell, 'capacityMinutes' | 'workerMinutes' | 'workers' | 'workedMinutes'> &
  Partial<PlanCell>;

export function Gauge({ cell }: { cell: Load }): ReactElement {
  const { workedMinutes, releasedMinutes = 0, draftMinutes = 0, spillMinutes = 0, bankMinutes = 0 } = cell;
  const [load, room] = [loadOf(cell), roomOf(cell)];
  const parts = Object.entries({ worked: workedMinutes, released: releasedMinutes, draft: draftMinutes });
  return (
    <span className={load > 0 ? 'gauge' : 'gauge idle'}>
      <span className="gauge-head">
        <strong>{room > 0 ? percent(load / room) : NONE}</strong>
        {bankMinutes > 0 && (
          <span className="bank-mark" title={text.bank}>
            +h
          </span>
        )}
        {cell.workers > 0 && (
          <span title={text.workers}>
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
        {text.workers}
      </li>
      <li>
        <span className="bank-mark">+h</span>
        {text.bank}
      </li>
      <li>
        <TriangleAlert className="alarm" />
        {text.over}
      </li>
    </ul>
  );
}
