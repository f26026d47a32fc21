import { Flag, Pin, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OrderSummary } from '#contracts';
import { NONE, unitFor, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { DueName, Lateness, OrderCell, OrderLink, PeriodName, StatusBadge } from '../parts/names.js';
import { type Column } from '../parts/table.js';

const text = screenText('orderColumns');

type Name = 'order' | 'described' | 'customer' | 'product' | 'quantity' | 'status' | 'due' | 'finish';

/** The list has room for two lines of it. */
const nameCell = (name: string | null): ReactNode =>
  name ? (
    <span className="long-name" title={name}>
      {name}
    </span>
  ) : (
    NONE
  );

export const orderColumns = (): Record<Name, Column<OrderSummary>> => ({
  order: { head: words.order, cell: ({ order }) => <OrderLink order={order} /> },
  described: { head: words.order, cell: (order) => <OrderCell {...order} /> },
  customer: { head: words.customer, cell: ({ customer }) => nameCell(customer) },
  product: { head: words.product, cell: ({ product, productName }) => nameCell(productName ?? product) },
  quantity: {
    head: words.quantity,
    isFigure: true,
    cell: ({ good, quantity, unit }) => (
      <>
        {good > 0 && good !== quantity && <small>{units(good)} / </small>}
        {units(quantity)}
        {unit && <small> {unitFor(quantity, unit)}</small>}
      </>
    ),
  },
  status: {
    head: words.status,
    cell: ({ status, flags, pinned, expedited }) => (
      <span className="marks">
        <StatusBadge status={status} />
        {flags.length > 0 && <Flag className="caution" role="img" aria-label={text.flagged} />}
        {expedited && <Zap role="img" aria-label={words.expedited} />}
        {pinned !== null && <Pin role="img" aria-label={text.pinned} />}
      </span>
    ),
  },
  due: { head: words.due, cell: (order) => <DueName {...order} /> },
  finish: {
    head: words.finish,
    cell: ({ finishPeriod, periodsLate }) => (
      <span className="marks">
        <PeriodName period={finishPeriod} /> <Lateness periods={periodsLate} />
      </span>
    ),
  },
});
