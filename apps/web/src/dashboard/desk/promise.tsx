import { useMutation } from '@tanstack/react-query';
import { CalendarCheck } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type DeliveryPromise, type PlantDocument, type PromisedLot, routes } from '#contracts';
import { clockTime, plainDate, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Empty, Notice } from '../../ui/states.js';
import { useSession } from '../data.js';
import { PlaceOrderDialog } from '../orders/order-dialogs.js';
import { OrderFields, requireWork } from '../orders/order-fields.js';
import { blankOrder, type OrderForm, periodOrDate, termsOf } from '../orders/order-form.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { Loaded, PageHead, Panel } from '../parts/layout.js';
import { LotCentres, PeriodName } from '../parts/names.js';
import { capitalised, type PeriodWords, type When } from '../parts/period-words.js';
import { Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { useParts } from '../parts/use-parts.js';
import { usePlant, useSettings } from '../plant-context.js';
import { AwaitedParts } from './awaited-parts.js';
import { ShiftedOrders } from './shifted-orders.js';

const text = screenText('promise');

const VERDICT_TONES = { free: 'good', costly: 'warn', impossible: 'bad' } as const;

function Lots({ lots, unit }: { lots: PromisedLot[]; unit?: string }): ReactElement {
  return (
    <Table
      label={text.lots}
      rows={lots}
      pageSize={6}
      columns={[
        { head: text.lot, cell: ({ lot }) => lot },
        { head: words.quantity, isFigure: true, cell: ({ quantity }) => units(quantity, unit) },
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

function verdictOf(
  { verdict, due, payers }: NonNullable<DeliveryPromise['asked']>,
  typed: When | undefined,
  when: PeriodWords,
): string {
  const date = when.say('named', typed ?? due);
  if (verdict !== 'costly') return capitalised(text[verdict]({ date }));
  const most = payers.reduce((worst, payer) => Math.max(worst, (payer.finishAfter ?? 0) - payer.due), 0);
  const [count, length] = [payers.length, when.length(most)];
  return capitalised(text.costly({ date, count, length, order: payers.at(0)?.order ?? '' }));
}

function Answer({
  promise,
  form,
  unit,
}: {
  promise: DeliveryPromise;
  form: OrderForm;
  unit?: string;
}): ReactElement {
  const { summary, when, mayPlan } = usePlant();
  const [isPlacing, setPlacing] = useState(false);
  const { finishPeriod, finishDate, finishesAt, startPeriod, limitedBy, movedOrders, rollsOwed, asked } =
    promise;
  const { lots, awaitedParts, purchases = [], untrackedParts = [] } = promise;
  const { amountOf } = useParts(purchases.length + untrackedParts.length > 0);
  const period = words.periodNumber({ period: String(finishPeriod) });
  const typed = periodOrDate(form.due);
  const due = (asked?.verdict === 'free' && typed) || (summary.periodKind && finishDate) || finishPeriod;
  return (
    <>
      <div role="status">
        <p className="promised">
          {finishDate ? plainDate(finishDate, summary.timeZone) : period}{' '}
          {finishesAt && <span>{when.isPartOfDay ? clockTime(finishesAt, summary.timeZone) : period}</span>}
        </p>
        <p className="muted">
          {text.starts({ on: when.say('on', startPeriod) })}{' '}
          {!(awaitedParts && limitedBy === 'material') && text[limitedBy]}{' '}
          <AwaitedParts parts={awaitedParts} /> {movedOrders > 0 && text.moved({ count: movedOrders })}
        </p>
      </div>
      {rollsOwed > 0 && <Notice tone="warn">{text.rollsOwed({ count: rollsOwed })}</Notice>}
      {purchases.length > 0 && (
        <Notice tone="info">
          {purchases.map(({ part, quantity, orderIn }) => (
            <p key={part}>
              {text.purchase({ amount: amountOf({ part, quantity }), by: when.say('by', orderIn) })}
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
                needed: when.say('on', neededIn),
                available: when.say('on', availableIn),
              })}
            </p>
          ))}
        </Notice>
      )}
      {lots && <Lots lots={lots} unit={unit} />}
      {asked && <Notice tone={VERDICT_TONES[asked.verdict]}>{verdictOf(asked, typed, when)}</Notice>}
      {asked && asked.payers.length > 0 && <ShiftedOrders label={text.payers} orders={asked.payers} />}
      {asked?.verdict === 'costly' && (
        <TardinessNote>
          <p>{text.added({ tardiness: asked.addedTardiness })}</p>
        </TardinessNote>
      )}
      {mayPlan && (
        <div>
          <button onClick={() => setPlacing(true)}>{text.place({ on: when.say('on', due) })}</button>
        </div>
      )}
      {isPlacing && (
        <PlaceOrderDialog initial={{ ...form, due: String(due) }} onClose={() => setPlacing(false)} />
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
  const product = settings.products.find(({ id }) => form.work === 'product' && id === form.product.trim());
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
        {ask.data && <Answer promise={ask.data} form={form} unit={product?.unit ?? settings.unit} />}
        {ask.error && <FormFailure error={ask.error} />}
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
