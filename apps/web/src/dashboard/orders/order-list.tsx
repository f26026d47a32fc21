import { useQueries } from '@tanstack/react-query';
import { type Range, useVirtualizer } from '@tanstack/react-virtual';
import { memo, type ReactElement, useRef } from 'react';
import { type CallOptions, type OrderSummary, routes } from '#contracts';
import { words } from '../../language/words.js';
import { Failure } from '../../ui/states.js';
import { apiQuery, useSession } from '../data.js';
import { Cells, type Column, HeadRow } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { orderColumns } from './order-columns.js';

const PAGE_ROWS = 200;
const ROW_PX = 48;
/** The next page is fetched this many rows before it is needed. */
const AHEAD_ROWS = 100;

const BLOCK_ROWS = 12;

/** Rows come and go a block at a time, so that most frames of a scroll need no layout and no painting. */
function inBlocks({ startIndex, endIndex, count }: Range): number[] {
  const first = Math.max(0, (Math.floor(startIndex / BLOCK_ROWS) - 1) * BLOCK_ROWS);
  const length = (Math.ceil((endIndex - startIndex + 2) / BLOCK_ROWS) + 3) * BLOCK_ROWS;
  return Array.from({ length: Math.min(length, count - first) }, (_, index) => first + index);
}

function listColumns(): Column<OrderSummary>[] {
  const { order, customer, product, quantity, status, due, finish } = orderColumns();
  return [order, customer, product, quantity, status, due, finish];
}

type Filters = Record<string, string | boolean | undefined>;

export const pageOf = (
  plant: string,
  filters: Filters,
  page: number,
): CallOptions<typeof routes.listOrders> => ({
  plant,
  query: { ...filters, offset: page * PAGE_ROWS, limit: PAGE_ROWS },
});

/** Scrolling renders only the rows that come into view. */
const Row = memo(function Row({
  order,
  index,
}: {
  order: OrderSummary | undefined;
  index: number;
}): ReactElement {
  // The plant's context renews with the language, which makes this row render again too.
  usePlant();
  const columns = listColumns();
  return (
    <tr aria-rowindex={index + 2} aria-busy={!order} style={{ height: ROW_PX }}>
      {order ? (
        <Cells columns={columns} row={order} />
      ) : (
        <td colSpan={columns.length}>
          <span className="skeleton" />
        </td>
      )}
    </tr>
  );
});

/** Any number of orders: only the rows in view exist, and only their pages are fetched. */
export function OrderList({
  filters,
  total,
  firstPage,
}: {
  filters: Filters;
  total: number;
  firstPage: OrderSummary[];
}): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    rangeExtractor: inBlocks,
    useFlushSync: false,
  });
  const rows = virtualizer.getVirtualItems();
  const [from, to] = [rows.at(0)?.index ?? 0, rows.at(-1)?.index ?? 0];
  const wanted = [Math.max(0, from - AHEAD_ROWS), from, to, Math.min(total - 1, to + AHEAD_ROWS)];
  const pages = [...new Set(wanted.map((index) => Math.floor(index / PAGE_ROWS)))];
  const results = useQueries({
    queries: pages.map((page) => apiQuery(client, routes.listOrders, pageOf(plant, filters, page))),
  });
  const orderAt = (index: number): OrderSummary | undefined =>
    index < PAGE_ROWS
      ? firstPage[index]
      : results[pages.indexOf(Math.floor(index / PAGE_ROWS))]?.data?.orders[index % PAGE_ROWS];
  const failed = results.find(({ error, data }) => error && !data);
  return (
    <>
      {failed && <Failure error={failed.error} onRetry={() => void failed.refetch()} />}
      <div ref={scroller} className="scroller order-list" role="group" aria-label={words.orders} tabIndex={0}>
        <table className="table" aria-rowcount={total + 1}>
          <thead>
            <HeadRow columns={listColumns()} />
          </thead>
          <tbody>
            <tr aria-hidden style={{ height: from * ROW_PX }} />
            {rows.map(({ index }) => (
              <Row key={index} index={index} order={orderAt(index)} />
            ))}
            <tr aria-hidden style={{ height: (total - to - 1) * ROW_PX }} />
          </tbody>
        </table>
      </div>
    </>
  );
}
