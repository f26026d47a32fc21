import { useMutation } from '@tanstack/react-query';
import { CalendarCheck } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type DeliveryPromise, type PlantDocument, type PromisedLot, routes } from '#contracts';
import { plainDate, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Empty, Failure, Notice } from '../../ui/states.js';
import { useSession } from '../data.js';
import { PlaceOrderDialog } from '../orders/order-dialogs.js';
import { OrderFields, requireWork } from '../orders/order-fields.js';
import { blankOrder, type OrderForm, termsOf } from '../orders/order-form.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { LotCentres, PeriodName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant, useSettings } from '../plant-context.js';
import { AwaitedParts, usePartAmount } from './awaited-parts.js';
import { ShiftedOrders } from './shifted-orders.js';

const text = screenText('promise');

const VERDICT_TONES = { free: 'good', costly: 'warn', impossible: 'bad' } as const;

function Lots({ lots }: { lots: PromisedLot[] }): ReactElement {
  return (
    <Table
      label={text.lots}
      rows={lots}
      pageSize={6}
      columns={[
        { head: text.lot, cell: ({ lot }) => lot },
        { head: words.quantity, isFigure: true, cell: ({ quantity }) => units(quantity) },
        lots.some(({ centres }) => centres) && {
          head: words.centres,
          cell: (lot) => <LotCentres {...lot} />,
        },
        { head: text.start, cell: ({ startPeriod }) => <PeriodName period={startPeriod} /> },
        { head: words.finish, cell: ({ finishPeriod }) => <PeriodName period={finishPeriod} /> },
      ]}
    />
  );
}

function Answer({ promise, form }: { promise: DeliveryPromise; form: OrderForm }): ReactElement {
  const { mayPlan } = usePlant();
  const [isPlacing, setPlacing] = useState(false);
  const { finishPeriod, finishDate, startPeriod, limitedBy, movedOrders, rollsOwed, asked } = promise;
  const { lots, awaitedParts, purchases = [], untrackedParts = [] } = promise;
  const amountOf = usePartAmount(purchases.length + untrackedParts.length > 0);
  const period = words.periodNumber({ period: String(finishPeriod) });
  const due = String(asked?.verdict === 'free' ? asked.due : finishPeriod);
  return (
    <>
      <div role="status">
        <p className="promised">
          {finishDate ? plainDate(finishDate) : period} {finishDate && <span>{period}</span>}
        </p>
        <p className="muted">
          {text.starts({ period: String(startPeriod) })}{' '}
          {!(awaitedParts && limitedBy === 'material') && text[limitedBy]}{' '}
          <AwaitedParts parts={awaitedParts} /> {movedOrders > 0 && text.moved({ count: movedOrders })}
        </p>
      </div>
      {rollsOwed > 0 && <Notice tone="warn">{text.rollsOwed({ count: rollsOwed })}</Notice>}
      {purchases.length > 0 && (
        <Notice tone="info">
          {purchases.map(({ part, quantity, orderIn }) => (
            <p key={part}>
              {text.purchase({ amount: amountOf({ part, quantity }), period: String(orderIn) })}
            </p>
          ))}
        </Notice>
      )}
      {untrackedParts.length > 0 && (
        <Notice tone="warn">
          {untrackedParts.map(({ part, quantity, neededIn, availableIn }) => (
            <p key={part}>
              {text.untracked({
                amount: amountOf({ part, quantity }),
                needed: String(neededIn),
                available: String(availableIn),
              })}
            </p>
          ))}
        </Notice>
      )}
      {lots && <Lots lots={lots} />}
      {asked && (
        <Notice tone={VERDICT_TONES[asked.verdict]}>
          {text[asked.verdict]({ period: String(asked.due), tardiness: asked.addedTardiness })}
        </Notice>
      )}
      {asked && asked.payers.length > 0 && <ShiftedOrders label={text.payers} orders={asked.payers} />}
      {mayPlan && (
        <div>
          <button onClick={() => setPlacing(true)}>{text.place({ period: due })}</button>
        </div>
      )}
      {isPlacing && (
        <PlaceOrderDialog
          initial={asked?.verdict === 'free' ? form : { ...form, due }}
          onClose={() => setPlacing(false)}
        />
      )}
    </>
  );
}

function Enquiry({ settings }: { settings: PlantDocument }): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const [form, setForm] = useState(blankOrder(settings.products.length > 0));
  const ask = useMutation({
    mutationFn: async () => {
      requireWork(form, settings);
      return client.call(routes.promise, { plant, body: termsOf(form) });
    },
  });
  const edit = (next: OrderForm): void => {
    setForm(next);
    // An answer must not stand beside a question that it was not given for.
    ask.reset();
  };
  return (
    <div className="question-and-answer">
      <Panel title={text.enquiry} hint={text.enquiryHint}>
        <Form action={ask}>
          <OrderFields settings={settings} form={form} onChange={edit} isDueOptional />
          <div>
            <Submit action={ask}>{text.ask}</Submit>
          </div>
        </Form>
      </Panel>
      <Panel title={text.answer}>
        {ask.data && <Answer promise={ask.data} form={form} />}
        {ask.error && <Failure error={ask.error} />}
        {!ask.data && !ask.error && (
          <Empty icon={CalendarCheck} title={text.waiting}>
            {text.waitingHint}
          </Empty>
        )}
      </Panel>
    </div>
  );
}

export function PromiseDate(): ReactElement {
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      <Loaded query={useSettings()}>{(settings) => <Enquiry settings={settings} />}</Loaded>
    </>
  );
}
