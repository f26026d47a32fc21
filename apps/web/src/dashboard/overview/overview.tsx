import type { ReactElement } from 'react';
import { type Board, MOST_BOARD_PERIODS, type PeriodRecord, type PlanDocument } from '#contracts';
import { dayAndTime, minutes, NONE, number, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Failure, Loading } from '../../ui/states.js';
import { ConcernList } from '../attention/concern-list.js';
import { outputOf } from '../board/wording.js';
import { cellsOf, endedOf, onTimeRate, sumOf, unplannableOrders, utilisation } from '../measures.js';
import { Facts, type Figure, Figures, Meter, PageHead, Panel } from '../parts/layout.js';
import { Workers } from '../parts/names.js';
import type { PeriodWords } from '../parts/period-words.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { usePeriods, usePlan, usePlant } from '../plant-context.js';
import { outputRateOf } from './output-rate.js';
import { Staircase } from './staircase.js';
import { useOutlook } from './use-outlook.js';

const text = screenText('overview');

function outputFigure(outlook: Board | undefined, when: PeriodWords): Figure {
  const label = text.output({ kind: when.kind === 'week' ? 'week' : when.kind ? 'day' : 'period' });
  const rate = outlook && outputRateOf(outlook, (period) => (when.kind ? when.day(period) : undefined));
  if (!rate) return { label, value: NONE, note: outlook && text.noOutput };
  const [main, ...others] = rate.output;
  const planned = text.planned({ range: when.range(rate) });
  return {
    label,
    value: outputOf({ output: [main] }),
    note: others.length > 0 ? `+ ${outputOf({ output: others })} · ${planned}` : planned,
  };
}

function figuresOf(
  plan: PlanDocument,
  records: PeriodRecord[],
  outlook: Board | undefined,
  when: PeriodWords,
): Figure[] {
  const ended = endedOf(records);
  const open = records.filter(({ state }) => state === 'open');
  const finished = sumOf(records, (record) => record.finishedOrders);
  const unplannable = unplannableOrders(plan);
  // The board also counts held orders that are overdue, as Attention does.
  const { lateOrders } = outlook?.lateness ?? plan;
  const openOrders = Math.max(plan.openOrders, outlook?.openOrders ?? 0);
  return [
    {
      label: text.onTime,
      value: percent(onTimeRate(records)),
      note:
        finished > 0
          ? text.finished({ count: finished, periods: when.length(records.length) })
          : text.noneFinished,
    },
    {
      label: text.late,
      // Where no order has a finish, 0 would read as good news.
      value:
        lateOrders === 0 && unplannable > 0 && unplannable === plan.openOrders ? NONE : number(lateOrders),
      note: text.ofOpen({ count: openOrders }),
      isAlarming: lateOrders > 0,
    },
    ...(unplannable > 0
      ? [{ label: text.unplannable, value: number(unplannable), note: text.noFinish, isAlarming: true }]
      : []),
    outputFigure(outlook, when),
    {
      label: text.utilisation,
      value: percent(utilisation(cellsOf(ended))),
      note: ended.length > 0 ? text.over({ periods: when.length(ended.length) }) : text.noneClosed,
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
              <span className="metered wraps">
                <Meter share={plannedMinutes > 0 ? outputMinutes / plannedMinutes : 0} />
                {number(outputMinutes, 0)} / {minutes(plannedMinutes)}
              </span>
            ),
          },
          { head: words.express, isFigure: true, cell: (cell) => cell.now?.expressItems || NONE },
          record.stages.some(({ workers }) => workers > 0) && {
            head: text.extraWorkers,
            isFigure: true,
            cell: (cell) => <Workers {...cell} />,
          },
        ]}
      />
    </Panel>
  );
}

export function Overview(): ReactElement {
  const { plant, summary, when } = usePlant();
  const outlook = useOutlook(MOST_BOARD_PERIODS);
  const [planQuery, periodsQuery] = [usePlan(plant), usePeriods(plant)];
  const [plan, records] = [planQuery.data, periodsQuery.data?.periods];
  if (!plan || !records) {
    const failed = [planQuery, periodsQuery].find(({ error }) => error);
    return failed ? <Failure error={failed.error} onRetry={() => void failed.refetch()} /> : <Loading />;
  }
  const open = records.find(({ state }) => state === 'open');
  const made =
    plan.madeAt &&
    text.revision({ revision: String(plan.revision), time: dayAndTime(plan.madeAt, summary.timeZone) });
  const gap = Math.max(0, plan.draftTardiness - plan.bound);
  const isLate = outlook !== undefined && outlook.lateness.lateOrders > 0;
  // "No order is late" would mislead while some have no finish.
  const headline =
    outlook &&
    outlook.openOrders > 0 &&
    (isLate || outlook.unplanned.total === 0) &&
    when.headline(outlook.lateness);
  return (
    <>
      <PageHead
        title={text.title}
        hint={<strong className={isLate ? 'alarm' : undefined}>{headline || '\u00a0'}</strong>}
        actions={<span className="muted">{plan.current ? made : text.replanning}</span>}
      />
      <Figures figures={figuresOf(plan, records, outlook, when)} />
      <Staircase plan={plan} records={records} />
      <div className="columns">
        {open && <Floor record={open} />}
        <Panel title={text.attention}>
          <ConcernList />
        </Panel>
      </div>
      <TardinessNote>
        <Facts
          facts={[
            [words.tardiness, number(plan.tardiness, 1)],
            [text.draft, gap > 0 ? text.gap({ gap }) : text.optimal],
          ]}
        />
      </TardinessNote>
    </>
  );
}
