import { keepPreviousData, type UseQueryResult } from '@tanstack/react-query';
import type { ReactElement, ReactNode } from 'react';
import { LIMITS, type OrderSummary, routes } from '#contracts';
import { useNow } from '../../browser/clock.js';
import { dayAndTime } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { Failure, Loading, Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { EventTable } from '../orders/event-table.js';
import { orderColumns } from '../orders/order-columns.js';
import { PageHead, Panel } from '../parts/layout.js';
import { FlagText } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { ConcernList } from './concern-list.js';
import { concernNames, overdueSince, useConcerns } from './concerns.js';
import { DeadLetters } from './dead-letters.js';
import { Stoppages, StockShortages } from './disruptions.js';
import { DormantOrders } from './dormant-orders.js';
import { ChangesSinceYesterday } from './order-changes.js';

const text = screenText('attention');

const limit = 100;

/** Unplannable and dormant orders, and those that await material, have panels of their own. */
const hasOtherFlags = ({ status, flags }: OrderSummary): boolean =>
  status !== 'unplannable' && flags.some(({ kind }) => kind !== 'dormant' && kind !== 'awaiting-material');

/** A panel that is there only when it has something to show. */
function IfAny<T extends { total: number }>({
  query,
  children,
}: {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (query.data) return query.data.total > 0 && children(query.data);
  return query.error && <Failure error={query.error} onRetry={() => void query.refetch()} />;
}

function FlagTable({ orders, total }: { orders: OrderSummary[]; total?: number }): ReactElement {
  const { described, status } = orderColumns();
  return (
    <Table
      label={words.orders}
      rows={orders}
      total={total}
      pageSize={10}
      columns={[
        described,
        status,
        {
          head: words.reason,
          isProse: true,
          cell: ({ flags }) => flags.map((flag, index) => <FlagText key={index} flag={flag} />),
        },
      ]}
    />
  );
}

export function Attention(): ReactElement {
  const { plant, summary, path } = usePlant();
  const overdue = overdueSince(summary, useNow());
  const late = useApi(routes.listOrders, {
    plant,
    query: { limit, status: 'open', late: true, sort: 'late' },
  });
  const unplannable = useApi(routes.listOrders, { plant, query: { limit, status: 'unplannable' } });
  // As many as one request can close, so that "select all" reaches past the rows in view.
  const dormant = useApi(routes.listOrders, {
    plant,
    query: { limit: LIMITS.eventsPerRequest, flag: 'dormant' },
  });
  const material = useApi(routes.listOrders, { plant, query: { limit, flag: 'awaiting-material' } });
  const flaggedCount =
    useApi(routes.listOrders, { plant, query: { limit: 0, flagged: true } }).data?.total ?? 0;
  const flagged = useApi(
    routes.listOrders,
    { plant, query: { limit, offset: Math.max(0, flaggedCount - limit), flagged: true, sort: 'finish' } },
    { placeholderData: keepPreviousData },
  );
  const parked = useApi(routes.listParked, { plant, query: { limit } });
  const dead = useApi(routes.listDeadLetters, { plant, query: { limit } });
  const disruptions = useApi(routes.getDisruptions, { plant });
  const { concerns, isKnown } = useConcerns();
  const isLoading = [late, unplannable, dormant, material, flagged, parked, dead, disruptions].some(
    ({ isPending }) => isPending,
  );
  const columns = orderColumns();
  const seeAll = (query: string): ReactElement => <Link to={`${path('orders')}?${query}`}>{text.all}</Link>;
  return (
    <>
      <PageHead title={text.title} />
      {isKnown && concerns.length === 0 && (
        <div className="card">
          <ConcernList />
        </div>
      )}
      {overdue && (
        <Notice tone="bad">
          <strong>{concernNames.roll}.</strong>{' '}
          {text[summary.rollMode === 'clock' ? 'byClock' : 'byHand']({
            time: dayAndTime(overdue, summary.timeZone),
          })}
        </Notice>
      )}
      {disruptions.data ? (
        <Stoppages {...disruptions.data} />
      ) : (
        disruptions.error && <Failure error={disruptions.error} onRetry={() => void disruptions.refetch()} />
      )}
      <ChangesSinceYesterday />
      <IfAny query={unplannable}>
        {(data) => (
          <Panel title={concernNames.unplannable} actions={seeAll('status=unplannable')}>
            <FlagTable {...data} />
          </Panel>
        )}
      </IfAny>
      <IfAny query={dormant}>
        {(data) => (
          <Panel title={concernNames.dormant} hint={text.dormantHint}>
            <DormantOrders {...data} />
          </Panel>
        )}
      </IfAny>
      <IfAny query={material}>
        {(data) => (
          <Panel
            title={concernNames.material}
            hint={text.materialHint}
            actions={<Link to={path('materials')}>{words.materials}</Link>}
          >
            <FlagTable {...data} />
          </Panel>
        )}
      </IfAny>
      {disruptions.data && <StockShortages {...disruptions.data} />}
      <IfAny query={late}>
        {({ orders, total }) => (
          <Panel title={concernNames.late} actions={seeAll('late=true&sort=late')}>
            <Table
              label={words.orders}
              rows={orders}
              total={total}
              pageSize={10}
              columns={[columns.described, columns.quantity, columns.status, columns.due, columns.finish]}
            />
          </Panel>
        )}
      </IfAny>
      <IfAny query={flagged}>
        {({ orders }) =>
          orders.some(hasOtherFlags) && (
            <Panel
              title={concernNames.flagged}
              hint={text.flaggedHint}
              actions={seeAll('status=all&flagged=true')}
            >
              <FlagTable orders={orders.filter(hasOtherFlags).reverse()} />
            </Panel>
          )
        }
      </IfAny>
      <IfAny query={parked}>
        {(data) => (
          <Panel title={concernNames.parked} hint={text.parkedHint}>
            <EventTable {...data} />
          </Panel>
        )}
      </IfAny>
      <IfAny query={dead}>
        {(data) => (
          <Panel title={concernNames.dead} hint={text.deadHint}>
            <DeadLetters {...data} />
          </Panel>
        )}
      </IfAny>
      {isLoading && <Loading />}
    </>
  );
}
