import type { ReactElement } from 'react';
import type { PlanCell } from '#contracts';
import { minutes, NONE, number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Meter } from '../parts/layout.js';
import { Workers } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { loadOf, roomOf, shareOf } from './stage-load.js';

const text = screenText('centreLoads');

/** A stage's centres in one period, the fullest first. */
export function CentreLoads({ cells }: { cells: PlanCell[] }): ReactElement {
  const { stageName } = usePlant();
  return (
    <Table
      label={words.centres}
      rows={cells.toSorted(
        (a, b) => b.spillMinutes - a.spillMinutes || (shareOf(b) ?? 0) - (shareOf(a) ?? 0),
      )}
      pageSize={6}
      columns={[
        { head: words.centre, cell: ({ stage, centre = stage }) => <strong>{stageName(centre)}</strong> },
        {
          head: text.load,
          cell: (cell) => (
            <span className="metered">
              <Meter share={shareOf(cell) ?? 0} />
              {percent(shareOf(cell))}
            </span>
          ),
        },
        {
          head: words.minutes,
          isFigure: true,
          cell: (cell) => `${number(loadOf(cell), 0)} / ${number(roomOf(cell), 0)}`,
        },
        cells.some(({ workers }) => workers > 0) && {
          head: words.extraWorkers,
          cell: (cell) => <Workers {...cell} />,
        },
        cells.some(({ spillMinutes }) => spillMinutes > 0) && {
          head: text.spill,
          isFigure: true,
          cell: ({ spillMinutes }) => (spillMinutes > 0 ? minutes(spillMinutes) : NONE),
        },
      ]}
    />
  );
}
