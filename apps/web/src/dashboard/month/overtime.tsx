import type { ReactElement } from 'react';
import type { Month } from '#contracts';
import { screenText } from '../../language/text.js';
import { Panel } from '../parts/layout.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { hours } from './amounts.js';

const text = screenText('monthOvertime');

export function Overtime({ overtime }: { overtime: NonNullable<Month['overtime']> }): ReactElement {
  const { placeName } = usePlant();
  const placeLabel = usePlaceLabel();
  return (
    <Panel title={text.title} hint={text.hint}>
      <Table
        label={text.title}
        rows={overtime}
        pageSize={overtime.length}
        columns={[
          { head: placeLabel, cell: placeName },
          { head: text.title, isFigure: true, cell: ({ minutes }) => hours(minutes) },
          { head: text.reported, isFigure: true, cell: ({ reportedMinutes }) => hours(reportedMinutes) },
          overtime.some(({ timeOffMinutes }) => timeOffMinutes > 0) && {
            head: text.timeOff,
            isFigure: true,
            cell: ({ timeOffMinutes }) => hours(timeOffMinutes),
          },
        ]}
      />
    </Panel>
  );
}
