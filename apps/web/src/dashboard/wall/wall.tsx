import '../../styles/wall.css';
import type { CSSProperties, ReactElement } from 'react';
import { type PeriodRecord, routes } from '#contracts';
import { useTitle } from '../../browser/address.js';
import { useNow } from '../../browser/clock.js';
import { clockTime, number, percent } from '../../language/format.js';
import { isWithin } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { timeLeft } from '../../language/time-left.js';
import { words } from '../../language/words.js';
import { Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { onTimeRate } from '../measures.js';
import { Figures } from '../parts/layout.js';
import { Lateness } from '../parts/names.js';
import { usePeriods, usePlan, usePlant } from '../plant-context.js';
import { WallTile } from './wall-tile.js';

const text = screenText('wall');

const LATE_ORDERS_SHOWN = 5;

/** Nobody can scroll a wall, so the tiles share the screen. */
const gridOf = (count: number): CSSProperties =>
  ({ '--columns': Math.ceil(Math.sqrt(count)) }) as CSSProperties;

function Results({ records, open }: { records: PeriodRecord[]; open: PeriodRecord }): ReactElement {
  const { plant, when } = usePlant();
  const plan = usePlan(plant).data;
  const query = { limit: LATE_ORDERS_SHOWN, status: 'open', late: true, sort: 'late' } as const;
  const { orders = [], total = 0 } = useApi(routes.listOrders, { plant, query }).data ?? {};
  return (
    <aside>
      <Figures
        figures={[
          { label: text.finished, value: number(open.finishedOrders), note: text.thisPeriod },
          {
            label: text.onTime,
            value: percent(onTimeRate(records)),
            note: text.over({ periods: when.length(records.length) }),
          },
          {
            label: text.late,
            value: number(total),
            note: plan && text.ofOpen({ count: plan.openOrders }),
            isAlarming: total > 0,
          },
        ]}
      />
      <ol aria-label={text.latest}>
        {orders.map(({ order, product, productName, periodsLate }) => (
          <li key={order}>
            <span>
              <strong>{order}</strong> {productName ?? product}
            </span>
            <Lateness periods={periodsLate} />
          </li>
        ))}
      </ol>
    </aside>
  );
}

/** The whole floor on one screen, to be read from across it. It has nothing to press. */
export function Wall({ isLive }: { isLive: boolean }): ReactElement {
  const { plant, summary, dayOf } = usePlant();
  const now = useNow();
  const records = usePeriods(plant).data?.periods ?? [];
  const open = records.find(({ state }) => state === 'open');
  // A period's record keeps the capacity that it opened with, and the plan has its breakdowns.
  const stopped = usePlan(plant).data?.cells.filter(
    (cell) => cell.period === open?.period && cell.capacityMinutes === 0,
  );
  const time = timeLeft(summary, now);
  useTitle(words.wall);
  return (
    <main className="wall">
      <header>
        <h1>{summary.name || plant}</h1>
        {open && <strong>{dayOf(open.period) ?? words.periodNumber({ period: String(open.period) })}</strong>}
        <span>
          <span className="muted">{time.label}</span> {time.value}
        </span>
        <time>{clockTime(now, summary.timeZone)}</time>
      </header>
      {!isLive && <Notice tone="warn">{words.outOfDate}</Notice>}
      {summary.period === 0 && <p className="waiting">{text.noPeriod}</p>}
      {open && (
        <div className="wall-body">
          <ul style={gridOf(open.stages.length)}>
            {open.stages.map((cell) => (
              <WallTile
                key={cell.centre ?? cell.stage}
                cell={cell}
                isStopped={stopped?.some((each) => isWithin(each, cell)) ?? false}
              />
            ))}
          </ul>
          <Results records={records} open={open} />
        </div>
      )}
    </main>
  );
}
