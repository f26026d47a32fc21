import { TriangleAlert } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { PlanCell } from '#contracts';
import { minutes, number, percent } from '../../language/format.js';
import { centresAt, idOfPlace, isWithin, type Place } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { FULL, loadOf, roomOf, shareOf, totalOf } from '../overview/stage-load.js';
import { usePlant } from '../plant-context.js';

const text = screenText('periodLoads');

export type LoadView = 'stages' | 'centres' | 'none';

function LoadRow({ place, cells }: { place: Place; cells: PlanCell[] }): ReactElement {
  const { stageName, placeName } = usePlant();
  const cell = totalOf(cells.filter((each) => isWithin(each, place)));
  // Past the plan's last period there are no cells, and no work.
  const share = cell ? shareOf(cell) : 0;
  const level = share === null || share < FULL ? '' : share > 1.005 ? ' over' : ' full';
  return (
    <li
      className={`load${level}${place.centre ? ' centre' : ''}`}
      title={cell && `${placeName(place)}: ${number(loadOf(cell), 0)} / ${minutes(roomOf(cell))}`}
    >
      <span className="fill" style={{ width: `${Math.min(1, share ?? 0) * 100}%` }} />
      <span className="place">{stageName(idOfPlace(place))}</span>
      {Boolean(cell?.spillMinutes) && <TriangleAlert className="alarm" role="img" aria-label={text.spills} />}
      <span className="figure">{share === null ? text.closed : percent(share)}</span>
    </li>
  );
}

/** The work that each stage has in a period, whenever its orders finish. */
export const PeriodLoads = memo(function PeriodLoads({
  cells,
  view,
  when,
}: {
  cells: PlanCell[];
  view: Exclude<LoadView, 'none'>;
  when: string;
}): ReactElement {
  const { summary } = usePlant();
  const places = summary.stages.flatMap(({ id: stage }): Place[] => [
    { stage },
    ...(view === 'centres' ? centresAt(summary, stage).map((centre) => ({ stage, centre })) : []),
  ]);
  return (
    <ul className="loads" aria-label={text.loads({ when })} tabIndex={0}>
      {places.map((place) => (
        <LoadRow key={idOfPlace(place)} place={place} cells={cells} />
      ))}
    </ul>
  );
});
