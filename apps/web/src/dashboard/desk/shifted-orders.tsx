import type { ReactElement } from 'react';
import type { ShiftedOrder } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { shiftText } from '../board/effect-text.js';
import { Lateness, OrderLink, PeriodName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';

const text = screenText('shiftedOrders');

export function ShiftedOrders({
  label,
  orders,
  total,
}: {
  label: string;
  orders: ShiftedOrder[];
  total?: number;
}): ReactElement {
  const { when } = usePlant();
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
        {
          head: text.after,
          cell: ({ due, finishAfter }) => (
            <>
              <PeriodName period={finishAfter} /> <Lateness periods={(finishAfter ?? due) - due} />
            </>
          ),
        },
        { head: text.shift, cell: (order) => shiftText(order, when) },
      ]}
    />
  );
}
