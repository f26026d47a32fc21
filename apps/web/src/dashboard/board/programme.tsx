import { ArrowLeft, Printer } from 'lucide-react';
import type { ReactElement } from 'react';
import { type BoardColumn, MOST_BOARD_CARDS, MOST_BOARD_PERIODS, routes } from '#contracts';
import { useAddress, useTitle } from '../../browser/address.js';
import { dayAndTime, NONE, percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice } from '../../ui/field.js';
import { Link } from '../../ui/link.js';
import { COSTLY, useApi } from '../data.js';
import { setFilter } from '../orders/filters.js';
import { shareOf, totalOf } from '../overview/stage-load.js';
import { Loaded } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { Cells, type Column, HeadRow } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { fromIn, useWording } from './board-context.js';
import { columnText } from './columns.js';
import { weeksOf } from './week.js';
import { lotsOn, outputOf, unitsOn, type Wording } from './wording.js';

const text = screenText('programme');

/** In periods: three shifts on every day. So far back, the week of any period is whole. */
const LONGEST_WEEK = 21;

type Card = BoardColumn['cards'][number];

const columnsOf = (wording: Wording): Column<Card>[] => [
  {
    head: words.order,
    cell: (card) => (
      <>
        <strong>{card.order}</strong> <small>{lotsOn(card)}</small>
      </>
    ),
  },
  { head: words.product, cell: ({ productName, product }) => productName ?? product ?? NONE },
  { head: words.customer, cell: ({ customer }) => customer || NONE },
  { head: words.quantity, isFigure: true, cell: unitsOn },
  {
    head: text.start,
    cell: ({ startPeriod }) => (startPeriod === null ? NONE : wording.period(startPeriod)),
  },
  {
    head: words.due,
    cell: (card) => (
      <>
        {wording.due(card)}{' '}
        {card.periodsLate > 0 && (
          <p>
            <strong className="alarm">{wording.lateness(card.periodsLate)}</strong>
          </p>
        )}
      </>
    ),
  },
  { head: words.status, cell: ({ state }) => (state === 'released' ? words.released : words.draft) },
];

function PeriodTable({ column, wording }: { column: BoardColumn; wording: Wording }): ReactElement {
  const { summary, stageName } = usePlant();
  const { period, cards, cells, total } = column;
  const columns = columnsOf(wording);
  const loads = summary.stages.flatMap(({ id }) => {
    const cell = totalOf(cells.filter(({ stage }) => stage === id));
    return cell ? `${stageName(id)} ${percent(shareOf(cell))}` : [];
  });
  return (
    <section>
      <header>
        <h2>
          {wording.period(period)} {wording.hasDate(period) && <small>{shortPeriod(period)}</small>}
        </h2>
        <strong>{outputOf(column) || columnText.nothing}</strong>
        {loads.length > 0 && (
          <small>
            {text.loads}: {loads.join(' · ')}
          </small>
        )}
      </header>
      {cards.length > 0 && (
        <div className="scroller" role="group" aria-label={wording.period(period)} tabIndex={0}>
          <table className="table">
            <thead>
              <HeadRow columns={columns} />
            </thead>
            <tbody>
              {cards.map((card) => (
                <tr key={`${card.state} ${card.order}`}>
                  <Cells columns={columns} row={card} />
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {cards.length < total && <small>{words.shownOf({ shown: cards.length, total })}</small>}
    </section>
  );
}

function Week({ from, periods }: { from: number; periods: number }): ReactElement {
  const { plant, summary } = usePlant();
  const query = useApi(routes.getBoard, { plant, query: { from, periods, limit: MOST_BOARD_CARDS } }, COSTLY);
  const wording = useWording(query.data);
  return (
    <Loaded query={query}>
      {({ columns, lateness }) => (
        <article className="card programme">
          <header>
            <h1>
              {text.title} · {summary.name ?? plant}
            </h1>
            <p>
              <strong>{wording.headline(lateness)}.</strong>{' '}
              {text.asOf({ time: dayAndTime(query.dataUpdatedAt, summary.timeZone) })}
            </p>
          </header>
          {columns.map((column) => (
            <PeriodTable key={column.period} column={column} wording={wording} />
          ))}
        </article>
      )}
    </Loaded>
  );
}

/** One week of the board, for paper. */
export function Programme(): ReactElement {
  const { plant, summary, path } = usePlant();
  const { query } = useAddress();
  const from = fromIn(query);
  const first = Math.max(0, (from ?? 0) - LONGEST_WEEK);
  const ahead = useApi(routes.getBoard, {
    plant,
    query: { from: first, periods: MOST_BOARD_PERIODS, limit: 0 },
  });
  const wording = useWording(ahead.data);
  useTitle(text.title);
  return (
    <Loaded query={ahead}>
      {({ columns }) => {
        const all = weeksOf(columns, summary.timeZone).filter((week) =>
          week.some(({ period }) => period >= (from ?? 0)),
        );
        // The last may be cut short by the end of the reply.
        const weeks = all.length > 1 ? all.slice(0, -1) : all;
        const week = weeks.find(([{ period }]) => String(period) === query.get('week')) ?? weeks[0];
        const nameOf = (periods: BoardColumn[]): string =>
          [...new Set([periods[0], periods[periods.length - 1]])]
            .map(({ period }) => wording.period(period))
            .join(' – ');
        return (
          <>
            <div className="row spread screen-only">
              <Link className="button quiet" to={`${path('board')}${from ? `?from=${from}` : ''}`}>
                <ArrowLeft />
                {text.back}
              </Link>
              <div className="row">
                <Choice
                  label={text.week}
                  isBare
                  value={String(week[0].period)}
                  options={weeks.map((each) => [String(each[0].period), nameOf(each)])}
                  onValue={(period) => setFilter('week', period)}
                />
                <button className="primary" onClick={() => print()}>
                  <Printer />
                  {text.print}
                </button>
              </div>
            </div>
            <Week from={week[0].period} periods={week.length} />
          </>
        );
      }}
    </Loaded>
  );
}
