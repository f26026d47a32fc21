import { keepPreviousData } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useState } from 'react';
import { ORDER_CHANGES, type OrderChange, type OrderChanges, routes } from '#contracts';
import { dayAndTime, number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Segments } from '../../ui/field.js';
import { Failure, type Tone } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { Badge, Panel } from '../parts/layout.js';
import { DueName, Lateness, OrderCell, PeriodName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';

const text = screenText('orderChanges');

const kindNames = screenText('orderChangeNames');

const [FIRST_ORDERS, MORE_ORDERS, MOST_ORDERS] = [10, 100, 10_000];

const TONES: Partial<Record<OrderChange, Tone>> = {
  late: 'bad',
  'no-finish': 'bad',
  later: 'warn',
  held: 'warn',
  new: 'info',
  'on-time': 'good',
  earlier: 'good',
  finished: 'good',
};

function Finish({ finishBefore, finishPeriod, periodsLate }: OrderChanges['orders'][number]): ReactElement {
  const { when } = usePlant();
  return (
    <>
      <PeriodName period={finishPeriod} /> <Lateness periods={periodsLate} />
      {finishBefore !== null && finishBefore !== finishPeriod && (
        <p>
          <small>{text.was({ when: when.short(finishBefore) })}</small>
        </p>
      )}
    </>
  );
}

export function ChangesSinceYesterday(): ReactNode {
  const { plant, summary } = usePlant();
  const [{ kind, limit }, setAsked] = useState<{ kind?: OrderChange; limit: number }>({
    limit: FIRST_ORDERS,
  });
  const query = useApi(
    routes.listOrderChanges,
    { plant, query: { kind, limit } },
    { ...COSTLY, placeholderData: keepPreviousData },
  );
  if (!query.data) return query.error && <Failure error={query.error} onRetry={() => void query.refetch()} />;
  const { since, counts, total, orders } = query.data;
  if (!since) return null;

  const title =
    summary.periodKind && summary.periodKind !== 'week' ? text.sinceYesterday : text.sinceLastPeriod;
  const offered = ORDER_CHANGES.filter((each) => counts[each] > 0 || each === kind);
  return (
    <Panel title={title} hint={text.hint({ time: dayAndTime(since.at, summary.timeZone) })}>
      {offered.length > 0 && (
        <Segments<OrderChange | ''>
          label={text.change}
          value={kind ?? ''}
          options={[
            ['', text.all],
            ...offered.map((each) => [each, `${kindNames[each]} (${number(counts[each])})`] as const),
          ]}
          onValue={(chosen) => setAsked({ kind: chosen || undefined, limit: FIRST_ORDERS })}
        />
      )}
      {total === 0 ? (
        <p className="muted">{text.none}</p>
      ) : (
        <Table
          label={title}
          rows={orders}
          total={total}
          pageSize={MOST_ORDERS}
          keyOf={({ order }) => order}
          onMore={
            limit + MORE_ORDERS <= MOST_ORDERS
              ? () => setAsked({ kind, limit: limit + MORE_ORDERS })
              : undefined
          }
          columns={[
            { head: words.order, cell: (order) => <OrderCell {...order} /> },
            {
              head: text.change,
              cell: ({ kinds }) => (
                <span className="marks">
                  {kinds.map((each) => (
                    <Badge key={each} tone={TONES[each]}>
                      {kindNames[each]}
                    </Badge>
                  ))}
                </span>
              ),
            },
            {
              head: words.quantity,
              isFigure: true,
              cell: ({ quantity, unit }) => namedUnits(quantity, unit),
            },
            { head: words.due, cell: (order) => <DueName {...order} /> },
            { head: words.finish, cell: (order) => <Finish {...order} /> },
          ]}
        />
      )}
    </Panel>
  );
}
