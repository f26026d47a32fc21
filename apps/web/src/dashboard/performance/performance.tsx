import { ChartLine } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { PeriodRecord } from '#contracts';
import { minutes, NONE, percent } from '../../language/format.js';
import { type Place, placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { Choice } from '../../ui/field.js';
import { Empty } from '../../ui/states.js';
import { adherence, cellsOf, endedOf, onTimeRate, sumOf, utilisation } from '../measures.js';
import { Loaded, Meter, PageHead, Panel } from '../parts/layout.js';
import { usePlaceLabel, usePlaceOptions } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { RECENT_PERIODS, usePeriods, usePlant } from '../plant-context.js';
import { FlexibleCapacity } from './flexible-capacity.js';
import { periodLabels } from './period-labels.js';
import { type Series, Trend } from './trend.js';

const text = screenText('performance');

const RANGES = [10, RECENT_PERIODS, 90, 250];

function Share({ share }: { share: number | null }): ReactElement {
  return (
    <span className="metered">
      <Meter share={share ?? 0} />
      {percent(share)}
    </span>
  );
}

function Trends({ records, place }: { records: PeriodRecord[]; place: Place | undefined }): ReactElement {
  const { summary, placeName } = usePlant();
  const placeLabel = usePlaceLabel();
  const ended = endedOf(records);
  if (ended.length === 0) {
    return (
      <div className="card">
        <Empty icon={ChartLine} title={text.none}>
          {text.noneHint}
        </Empty>
      </div>
    );
  }
  const labels = periodLabels(summary, records);
  const shares = (of: (periods: PeriodRecord[]) => number | null): Series => ({
    labels,
    kind: 'share',
    points: ended.map((record) => ({ period: record.period, value: of([record]) })),
    overall: of(ended),
  });
  const amounts = (of: (record: PeriodRecord) => number): Series => ({
    labels,
    kind: 'amount',
    points: records.map((record) => ({ period: record.period, value: of(record) })),
    overall: sumOf(records, of) / records.length,
  });
  const ofStage = (title: string): string => (place ? `${title}: ${placeName(place)}` : title);
  const backlog = (record: PeriodRecord): number =>
    sumOf(cellsOf([record], place), (cell) => cell.expressMinutes);
  return (
    <>
      <div className="trends">
        <Trend title={text.onTime} hint={text.onTimeHint} {...shares(onTimeRate)} />
        <Trend title={text.lateness} hint={text.tardinessHint} {...amounts((record) => record.tardiness)} />
        <Trend
          title={text.inProgress}
          hint={text.inProgressHint}
          {...amounts((record) => record.unitsInProgress)}
        />
        <Trend
          title={ofStage(text.utilisation)}
          hint={text.utilisationHint}
          {...shares((periods) => utilisation(cellsOf(periods, place)))}
        />
        <Trend
          title={ofStage(text.adherence)}
          hint={text.adherenceHint}
          {...shares((periods) => adherence(cellsOf(periods, place)))}
        />
        <Trend
          title={ofStage(text.backlog)}
          hint={text.backlogHint}
          {...amounts((record) => Math.round(backlog(record)))}
        />
      </div>
      <Panel
        title={text.byStage}
        hint={text.byStageHint({
          from: labels.name(ended[0].period),
          to: labels.name(ended[ended.length - 1].period),
        })}
      >
        <Table
          label={text.byStage}
          rows={placesOf(summary).map((at) => ({ at, cells: cellsOf(ended, at) }))}
          pageSize={50}
          columns={[
            {
              head: placeLabel,
              cell: ({ at }) => (at.centre ? placeName(at) : <strong>{placeName(at)}</strong>),
            },
            { head: text.utilisation, cell: ({ cells }) => <Share share={utilisation(cells)} /> },
            { head: text.adherence, cell: ({ cells }) => <Share share={adherence(cells)} /> },
            {
              head: text.output,
              isFigure: true,
              cell: ({ cells }) => minutes(sumOf(cells, (cell) => cell.outputMinutes)),
            },
            {
              head: text.meanBacklog,
              isFigure: true,
              cell: ({ at, cells }) => {
                const periods = ended.filter((record) => cellsOf([record], at).length > 0).length;
                return periods > 0 ? minutes(sumOf(cells, (cell) => cell.expressMinutes) / periods) : NONE;
              },
            },
          ]}
        />
      </Panel>
    </>
  );
}

export default function Performance(): ReactElement {
  const { plant, summary, placeWithId } = usePlant();
  const places = usePlaceOptions();
  const [range, setRange] = useState(String(RECENT_PERIODS));
  const [stage, setStage] = useState('');
  const query = usePeriods(plant, Number(range));
  return (
    <>
      <PageHead
        title={text.title}
        actions={
          <>
            <Choice
              label={places.label}
              isBare
              value={stage}
              options={[['', text.allStages], ...places.options]}
              onValue={setStage}
            />
            <Choice
              label={text.range}
              isBare
              value={range}
              options={RANGES.map((count) => [
                String(count),
                text.last({ count, kind: summary.periodKind ?? 'period' }),
              ])}
              onValue={setRange}
            />
          </>
        }
      />
      <Loaded query={query}>
        {({ periods }) => (
          <>
            <Trends records={periods} place={stage ? placeWithId(stage) : undefined} />
            <FlexibleCapacity records={periods} />
          </>
        )}
      </Loaded>
    </>
  );
}
