import type { ReactElement } from 'react';
import type { ShiftedOrder } from '#contracts';
import { NONE, signed } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Badge } from '../parts/layout.js';
import { OrderLink, PeriodName } from '../parts/names.js';
import { Table } from '../parts/table.js';

const text = screenText('shiftedOrders');

/** For figures of which less is better. */
export function Difference({ value }: { value: number }): ReactElement {
  if (Math.abs(value) < 0.005) return <span className="muted">{NONE}</span>;
  return <Badge tone={value > 0 ? 'bad' : 'good'}>{signed(value, 2)}</Badge>;
}

export function ShiftedOrders({
  label,
  orders,
  total,
}: {
  label: string;
  orders: ShiftedOrder[];
  total?: number;
}): ReactElement {
  return (
    <Table
      label={label}
      rows={orders}
      total={total}
      pageSize={10}
      columns={[
        {
          head: words.order,
          cell: ({ order, customer, finishBefore }) => (
            <>
              {finishBefore === null ? <strong>{order}</strong> : <OrderLink order={order} />}
              <p>
                <small>{customer}</small>
              </p>
            </>
          ),
        },
        { head: words.due, cell: ({ due }) => <PeriodName period={due} /> },
        { head: text.before, cell: ({ finishBefore }) => <PeriodName period={finishBefore} /> },
        { head: text.after, cell: ({ finishAfter }) => <PeriodName period={finishAfter} /> },
        {
          head: words.tardiness,
          isFigure: true,
          cell: ({ addedTardiness }) => <Difference value={addedTardiness} />,
        },
      ]}
    />
  );
}
