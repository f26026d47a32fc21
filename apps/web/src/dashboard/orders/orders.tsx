import { keepPreviousData } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { ORDER_STATUSES, routes } from '#contracts';
import { useAddress } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, Choice } from '../../ui/field.js';
import { Empty } from '../../ui/states.js';
import { useApi } from '../data.js';
import { Loaded, PageHead } from '../parts/layout.js';
import { statusNames } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { SearchField, setFilter } from './filters.js';
import { OrderList, pageOf } from './order-list.js';
import { OrderPage } from './order-page.js';

const text = screenText('orders');

function OrderSearch(): ReactElement {
  const { plant } = usePlant();
  const { query } = useAddress();

  const status = query.get('status') ?? 'open';
  const filters = {
    search: query.get('search') ?? undefined,
    status: status === 'all' ? undefined : status,
    late: query.has('late') || undefined,
    flagged: query.has('flagged') || undefined,
    sort: query.get('sort') ?? 'due',
  };
  const first = useApi(routes.listOrders, pageOf(plant, filters, 0), { placeholderData: keepPreviousData });
  return (
    <>
      <PageHead
        title={words.orders}
        actions={
          <span className="muted" role="status">
            {first.data && text.count({ count: first.data.total })}
          </span>
        }
      />
      <div className="card panel">
        <search className="filters">
          <SearchField />
          <Choice
            label={words.status}
            isBare
            value={status}
            options={[
              ['open', text.open],
              ['all', text.all],
              ...ORDER_STATUSES.map((each) => [each, statusNames[each]] as const),
            ]}
            onValue={(value) => setFilter('status', value)}
          />
          <Choice
            label={text.sort}
            isBare
            value={filters.sort}
            options={[
              ['due', text.byDue],
              ['order', text.byOrder],
              ['finish', text.byFinish],
              ['late', text.byLate],
            ]}
            onValue={(value) => setFilter('sort', value)}
          />
          {(['late', 'flagged'] as const).map((name) => (
            <Check
              key={name}
              label={text[name]}
              checked={query.has(name)}
              onValue={(isOn) => setFilter(name, isOn && 'true')}
            />
          ))}
        </search>
        <Loaded query={first}>
          {({ total, orders }) =>
            total === 0 ? (
              <Empty icon={SearchX} title={text.none}>
                {text.noneHint}
              </Empty>
            ) : (
              <OrderList key={JSON.stringify(filters)} filters={filters} total={total} firstPage={orders} />
            )
          }
        </Loaded>
      </div>
    </>
  );
}

export function Orders(): ReactElement {
  const [, , , order] = useAddress().segments;
  return order ? <OrderPage key={order} order={order} /> : <OrderSearch />;
}
