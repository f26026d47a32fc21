import '../../styles/staircase.css';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { MOST_BOARD_PERIODS, type PeriodRecord, type PlanDocument } from '#contracts';
import { clockTime, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { outputOf } from '../board/wording.js';
import { cellsOf } from '../measures.js';
import { Panel } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { AbsenceButton } from './absence-dialog.js';
import { batchesIn, laneOf } from './batches.js';
import { CapacityDialog } from './capacity-dialog.js';
import { CellDialog } from './cell-dialog.js';
import { FullestCentre, Gauge, Legend } from './gauge.js';
import { NoPlan } from './no-plan.js';
import { fullestOf, type Load, loadOf, totalOf } from './stage-load.js';
import { LEAST_COLUMN_PX, STAGE_COLUMN_PX, useColumnCount } from './use-column-count.js';
import { useOutlook } from './use-outlook.js';

const text = screenText('staircase');

const MOST_LANES = 4;
const STEPS = new Map([
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
]);

/** Draws only the periods that fit, so a plan of any length costs the same. */
export function Staircase({ plan, records }: { plan: PlanDocument; records: PeriodRecord[] }): ReactElement {
  const { summary, stageName, when, dayOf, mayPlan } = usePlant();
  const { stages, timeZone } = summary;
  const [frame, columnCount] = useColumnCount();
  /** Columns scrolled from the usual view, which follows the open period. */
  const [shift, setShift] = useState(0);
  const [lit, setLit] = useState<number>();
  const [cursor, setCursor] = useState({ row: 0, period: 0 });
  const [opened, setOpened] = useState<{
    stage: string;
    centre?: string;
    period: number;
    view: 'lots' | 'capacity';
  }>();

  const open = Math.max(1, plan.period);
  const [earliest, latest] = [
    Math.min(open, records.at(0)?.period ?? open),
    plan.cells.at(-1)?.period ?? open,
  ];
  const usualFirst = Math.max(earliest, open - 1);
  const clamp = (period: number): number =>
    Math.max(earliest, Math.min(period, Math.max(usualFirst, latest - columnCount + 1)));
  const first = clamp(usualFirst + shift);
  const showFrom = (period: number): void => setShift(clamp(period) - usualFirst);
  const periods = Array.from({ length: columnCount }, (_, index) => first + index).filter(
    (period) => period <= latest,
  );
  const outlook = useOutlook(Math.min(MOST_BOARD_PERIODS, columnCount), Math.max(open, first));
  const tabStop =
    periods.includes(cursor.period) && cursor.period >= open
      ? cursor
      : { row: 0, period: Math.max(open, first) };

  const inView = plan.cells.filter(({ period }) => period >= first && period < first + columnCount);
  const cellsAt = (stage: string, period: number): Load[] => {
    if (period >= open) return inView.filter((cell) => cell.period === period && cell.stage === stage);
    const closed = records.filter((each) => each.period === period);
    return cellsOf(closed, { stage }).map((cell) => ({ ...cell, workedMinutes: cell.outputMinutes }));
  };
  const startOf = (period: number): string | null | undefined =>
    [...records, ...plan.periods].find((each) => each.period === period)?.startsAt;
  const hasShifts = periods.some((period) => dayOf(period) && dayOf(period) === dayOf(period + 1));

  const move = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    const next = { row: tabStop.row + step[0], period: tabStop.period + step[1] };
    if (!stages[next.row] || next.period < open || next.period > latest) return;
    flushSync(() => {
      setCursor(next);
      if (!periods.includes(next.period)) showFrom(first + step[1]);
    });
    frame.current?.querySelector<HTMLElement>('button[tabindex="0"]')?.focus();
  };

  const renderCell = (row: number, period: number): ReactElement => {
    const stage = stages[row].id;
    const cells = cellsAt(stage, period);
    const [cell, fullest] = [totalOf(cells), fullestOf(cells)];
    if (!cell) return <td key={period} />;
    const content = (
      <>
        {batchesIn(stages, row, period)
          .slice(0, MOST_LANES)
          .map((batch, lane) => {
            const kind = laneOf(batch, cell, plan.period, records);
            return (
              <span
                key={lane}
                className={`lane ${kind} hue-${batch % 3} ${batch === lit ? 'lit' : ''}`}
                onPointerEnter={() => setLit(batch)}
              >
                {kind !== 'none' && text.batch({ batch: String(batch) })}
              </span>
            );
          })}
        <Gauge cell={cell} />
        {fullest && <FullestCentre cell={fullest} />}
      </>
    );
    const newest = batchesIn(stages, row, period)[0];
    return (
      <td
        key={period}
        className={period === plan.period ? 'now' : undefined}
        onPointerEnter={() => setLit(newest)}
      >
        {period < open ? (
          <div className="cell past">{content}</div>
        ) : (
          <button
            className="cell"
            tabIndex={tabStop.row === row && tabStop.period === period ? 0 : -1}

            onFocus={() => {
              setCursor({ row, period });
              setLit(newest);
            }}
            onClick={() => setOpened({ stage, period, view: 'lots' })}
          >
            <span className="unseen">
              {text.cell({ stage: stageName(stage), when: when.inTitle(period) })}
            </span>
            {content}
          </button>
        )}
      </td>
    );
  };

  const isEmpty = records.length === 0 && plan.cells.every((cell) => loadOf(cell) === 0);
  const close = (): void => setOpened(undefined);
  return (
    <Panel
      title={text.title}
      hint={text.hint}
      actions={
        <>
          <AbsenceButton />
          {mayPlan && (
            <button onClick={() => setOpened({ stage: stages[0].id, period: open, view: 'capacity' })}>
              {text.changeCapacity}
            </button>
          )}
          <button
            className="icon"
            aria-label={text.earlier}
            disabled={first === earliest}
            onClick={() => showFrom(first - columnCount + 1)}
          >
            <ChevronLeft />
          </button>
          <button
            className="icon"
            aria-label={text.later}
            disabled={first + columnCount > latest}
            onClick={() => showFrom(first + columnCount - 1)}
          >
            <ChevronRight />
          </button>
        </>
      }
    >
      <div ref={frame}>
        {isEmpty ? (
          <NoPlan plan={plan} />
        ) : (
          <table
            className="staircase"
            style={{ maxWidth: STAGE_COLUMN_PX + periods.length * LEAST_COLUMN_PX * 1.5 }}
            onKeyDown={move}
            onPointerLeave={() => setLit(undefined)}
            onBlur={() => setLit(undefined)}
          >
            <thead>
              <tr>
                <td style={{ width: STAGE_COLUMN_PX }} />
                {periods.map((period) => {
                  const start = hasShifts && startOf(period);
                  return (
                    <th key={period} scope="col" className={period === plan.period ? 'now' : undefined}>
                      {dayOf(period) ?? shortPeriod(period)}
                      <small>
                        {dayOf(period) && shortPeriod(period)}{' '}
                        {period === plan.period && <span className="now-mark">{text.now}</span>}
                      </small>
                      {start && <small>{clockTime(start, timeZone)}</small>}
                    </th>
                  );
                })}
              </tr>
            </thead>
            <tbody>
              {stages.map(({ id, span, centres }, row) => (
                <tr key={id}>
                  <th scope="row">
                    {stageName(id)}
                    {span > 1 && <small>{when.length(span)}</small>}
                    {centres && <small>{text.centres({ count: centres.length })}</small>}
                  </th>
                  {periods.map((period) => renderCell(row, period))}
                </tr>
              ))}
            </tbody>
            <tfoot>
              <tr>
                <th scope="row">{text.finishing}</th>
                {periods.map((period) => {
                  const column = outlook?.columns.find((each) => each.period === period);
                  return <td key={period}>{column && (outputOf(column) || NONE)}</td>;
                })}
              </tr>
            </tfoot>
          </table>
        )}
      </div>
      {!isEmpty && <Legend />}
      {opened?.view === 'lots' && (
        <CellDialog
          {...opened}
          plan={plan}
          onClose={close}
          onChangeCapacity={(centre) => setOpened({ ...opened, centre, view: 'capacity' })}
        />
      )}
      {opened?.view === 'capacity' && <CapacityDialog {...opened} plan={plan} onClose={close} />}
    </Panel>
  );
}
