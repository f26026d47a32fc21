import type { ReactElement } from 'react';
import type { PeriodRecord, PlanDocument } from '#contracts';
import { clockTime, minutes, NONE, number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Failure, Loading } from '../../ui/states.js';
import { ConcernList } from '../attention/concern-list.js';
import { cellsOf, endedOf, onTimeRate, sumOf, unplannableOrders, utilisation } from '../measures.js';
import { type Figure, Figures, Meter, PageHead, Panel } from '../parts/layout.js';
import { Workers } from '../parts/names.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { usePeriods, usePlan, usePlant } from '../plant-context.js';
import { Staircase } from './staircase.js';

const text = screenText('overview');

function figuresOf(plan: PlanDocument, records: PeriodRecord[]): Figure[] {
  const ended = endedOf(records);
  const open = records.filter(({ state }) => state === 'open');
  const finished = sumOf(records, (record) => record.finishedOrders);
  const unplannable = unplannableOrders(plan);
  const gap = Math.max(0, plan.draftTardiness - plan.bound);
  return [
    {
      label: text.onTime,
      value: percent(onTimeRate(records)),
      note:
        finished > 0
          ? text.finished({ count: finished, periods: words.periods({ count: records.length }) })
          : text.noneFinished,
    },
    {
      label: text.late,
      // Where no order has a finish, 0 would read as good news.
      value:
        plan.lateOrders === 0 && unplannable > 0 && unplannable === plan.openOrders
          ? NONE
          : number(plan.lateOrders),
      note: text.ofOpen({ count: plan.openOrders }),
      isAlarming: plan.lateOrders > 0,
    },
    ...(unplannable > 0
      ? [{ label: text.unplannable, value: number(unplannable), note: text.noFinish, isAlarming: true }]
      : []),
    {
      label: words.tardiness,
      value: number(plan.tardiness, 1),
      note: gap > 0 ? text.gap({ gap }) : text.optimal,
    },
    {
      label: text.utilisation,
      value: percent(utilisation(cellsOf(ended))),
      note:
        ended.length > 0 ? text.over({ periods: words.periods({ count: ended.length }) }) : text.noneClosed,
    },
    {
      label: text.inProgress,
      value: number(sumOf(open, (record) => record.unitsInProgress)),
      note: text.units({ count: sumOf(open, (record) => record.lotsInProgress) }),
    },
    {
      label: text.backlog,
      value: minutes(sumOf(cellsOf(open), (cell) => cell.now?.expressMinutes ?? 0)),
      note: text.items({ count: sumOf(cellsOf(open), (cell) => cell.now?.expressItems ?? 0) }),
    },
  ];
}

function Floor({ record }: { record: PeriodRecord }): ReactElement {
  const { placeName } = usePlant();
  return (
    <Panel title={text.floor}>
      <Table
        label={text.floor}
        rows={record.stages}
        columns={[
          { head: usePlaceLabel(), cell: (cell) => <strong>{placeName(cell)}</strong> },
          {
            head: text.progress,
            cell: ({ outputMinutes, plannedMinutes }) => (
              <span className="metered">
                <Meter share={plannedMinutes > 0 ? outputMinutes / plannedMinutes : 0} />
                {number(outputMinutes, 0)} / {minutes(plannedMinutes)}
              </span>
            ),
          },
          { head: words.express, isFigure: true, cell: (cell) => cell.now?.expressItems || NONE },
          { head: text.extraWorkers, isFigure: true, cell: (cell) => <Workers {...cell} /> },
        ]}
      />
    </Panel>
  );
}

export function Overview(): ReactElement {
  const { plant, summary } = usePlant();
  const [planQuery, periodsQuery] = [usePlan(plant), usePeriods(plant)];
  const [plan, records] = [planQuery.data, periodsQuery.data?.periods];
  if (!plan || !records) {
    const failed = [planQuery, periodsQuery].find(({ error }) => error);
    return failed ? <Failure error={failed.error} onRetry={() => void failed.refetch()} /> : <Loading />;
  }
  const open = records.find(({ state }) => state === 'open');
  const made =
    plan.madeAt &&
    text.revision({ revision: String(plan.revision), time: clockTime(plan.madeAt, summary.timeZone) });
  return (
    <>
      <PageHead
        title={text.title}
        actions={<span className="muted">{plan.current ? made : text.replanning}</span>}
      />
      <Figures figures={figuresOf(plan, records)} />
      <Staircase plan={plan} records={records} />
      <div className="columns">
        {open && <Floor record={open} />}
        <Panel title={text.attention}>
          <ConcernList />
        </Panel>
      </div>
    </>
  );
}
