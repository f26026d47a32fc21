import { type ReactElement, useState } from 'react';
import type { OrderSummary } from '#contracts';
import { units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check } from '../../ui/field.js';
import { useAction } from '../data.js';
import { orderColumns } from '../orders/order-columns.js';
import { FormDialog } from '../parts/form-dialog.js';
import { FlagMessage } from '../parts/names.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { useSendEach } from '../send-event.js';

const text = screenText('dormantOrders');

interface CloseProps {
  orders: string[];
  onClosed: () => void;
  onClose: () => void;
}

function CloseDialog({ orders, onClosed, onClose }: CloseProps): ReactElement {
  const [reason, setReason] = useState('');
  const sendEach = useSendEach();
  const close = useAction(
    (client) =>
      sendEach(
        client,
        'pbc.order.closed',
        orders.map((order) => ({ order, reason: reasonOf(reason) })),
      ),
    onClosed,
  );
  const count = orders.length;
  return (
    <FormDialog title={text.title({ count })} submit={text.close({ count })} action={close} onClose={onClose}>
      <p>{text.effect}</p>
      <ReasonField value={reason} onValue={setReason} />
    </FormDialog>
  );
}

export function DormantOrders({ orders, total }: { orders: OrderSummary[]; total: number }): ReactElement {
  const { mayPlan } = usePlant();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [isClosing, setClosing] = useState(false);
  const all = orders.map(({ order }) => order);
  // An order that gets a report leaves the list, and must not be closed for an old tick.
  const chosen = all.filter((order) => ticked.has(order));
  const tick = (order: string, isOn: boolean): void =>
    setTicked(new Set(isOn ? [...chosen, order] : chosen.filter((each) => each !== order)));
  const columns = orderColumns();
  return (
    <>
      {mayPlan && (
        <div className="row spread">
          <Check
            label={text.all({ count: all.length })}
            checked={chosen.length === all.length}
            onValue={(isOn) => setTicked(new Set(isOn ? all : []))}
          />
          <button className="primary" disabled={chosen.length === 0} onClick={() => setClosing(true)}>
            {text.closeChosen({ count: chosen.length })}
          </button>
        </div>
      )}
      <Table
        label={words.orders}
        rows={orders}
        total={total}
        pageSize={10}
        keyOf={({ order }) => order}
        columns={[
          mayPlan && {
            head: text.chosen,
            isQuiet: true,
            cell: ({ order }) => (
              <Check
                label={text.choose({ order })}
                isBare
                checked={ticked.has(order)}
                onValue={(isOn) => tick(order, isOn)}
              />
            ),
          },
          columns.described,
          {
            head: text.made,
            isFigure: true,
            cell: ({ good, quantity, unit }) => `${units(good)} / ${units(quantity, unit)}`,
          },
          columns.due,
          {
            head: words.reason,
            isProse: true,
            cell: ({ flags }) =>
              flags
                .filter(({ kind }) => kind === 'dormant')
                .map((flag, index) => (
                  <p key={index}>
                    <FlagMessage flag={flag} />
                  </p>
                )),
          },
        ]}
      />
      {isClosing && (
        <CloseDialog
          orders={chosen}
          onClosed={() => {
            setTicked(new Set());
            setClosing(false);
          }}
          onClose={() => setClosing(false)}
        />
      )}
    </>
  );
}
