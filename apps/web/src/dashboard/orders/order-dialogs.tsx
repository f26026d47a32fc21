import { type ReactElement, useState } from 'react';
import { type OrderDetail, type PlantDocument, routes } from '#contracts';
import { navigate } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Field, WholeField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { Loaded } from '../parts/layout.js';
import { usePlant, useSettings } from '../plant-context.js';
import { useSend } from '../send-event.js';
import { FloorFields, requireDistinctDetails } from './floor-fields.js';
import { OrderFields, requireWork } from './order-fields.js';
import {
  blankOrder,
  changesOf,
  formOf,
  isDate,
  type OrderForm,
  periodOrDate,
  termsOf,
} from './order-form.js';

const text = screenText('orderDialogs');

interface Props {
  detail: OrderDetail;
  onClose: () => void;
}

/** Holds a dialog's place until the plant's products and stages are there. */
function WithSettings({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: (settings: PlantDocument) => ReactElement;
}): ReactElement {
  const settings = useSettings();
  if (settings.data) return children(settings.data);
  return (
    <Dialog title={title} onClose={onClose}>
      <Loaded query={settings}>{() => null}</Loaded>
    </Dialog>
  );
}

interface PlaceProps {
  initial?: OrderForm;
  onClose: () => void;
}

function PlaceForm({ settings, initial, onClose }: PlaceProps & { settings: PlantDocument }): ReactElement {
  const { plant, path } = usePlant();
  const [form, setForm] = useState(initial ?? blankOrder(settings.products.length > 0));
  const order = form.order.trim();
  const send = useSend();
  const place = useAction(
    async (client) => {
      requireWork(form, settings);
      requireDistinctDetails(form);
      const alike = await client.call(routes.listOrders, { plant, query: { search: order, sort: 'order' } });
      if (alike.orders.some((each) => each.order === order)) throw new InputFault(text.exists({ order }));
      const { due = '', ...terms } = termsOf(form);
      await send(client, 'pbc.order.placed', { order, due, ...terms });
    },
    () => {
      onClose();
      navigate(path('orders', order));
    },
  );
  return (
    <FormDialog title={text.newOrder} submit={text.place} action={place} onClose={onClose}>
      <div className="fields">
        <Field
          label={words.order}
          required
          maxLength={200}
          autoComplete="off"
          value={form.order}
          onValue={(value) => setForm({ ...form, order: value })}
        />
        <Field
          label={words.customer}
          placeholder={words.optional}
          value={form.customer}
          onValue={(customer) => setForm({ ...form, customer })}
        />
      </div>
      <OrderFields settings={settings} form={form} onChange={setForm} />
      <FloorFields form={form} onChange={setForm} isNew />
    </FormDialog>
  );
}

export function PlaceOrderDialog(props: PlaceProps): ReactElement {
  return (
    <WithSettings title={text.newOrder} onClose={props.onClose}>
      {(settings) => <PlaceForm {...props} settings={settings} />}
    </WithSettings>
  );
}

function ChangeForm({ detail, settings, onClose }: Props & { settings: PlantDocument }): ReactElement {
  const { order } = detail;
  const [before] = useState(() => formOf(detail));
  const [form, setForm] = useState(before);
  const send = useSend();
  const change = useAction(async (client) => {
    const changes = changesOf(before, form);
    if (form.work !== before.work || changes.product || changes.minutes) requireWork(form, settings);
    requireDistinctDetails(form);
    if (Object.keys(changes).length > 0)
      await send(client, 'pbc.order.changed', { order, revision: detail.revision + 1, ...changes });
  }, onClose);
  return (
    <FormDialog title={text.change({ order })} submit={words.save} action={change} onClose={onClose}>
      {detail.status === 'released' && <Notice tone="info">{text.isReleased}</Notice>}
      <Field
        label={words.customer}
        value={form.customer}
        onValue={(customer) => setForm({ ...form, customer })}
      />
      <OrderFields
        settings={settings}
        form={form}
        onChange={setForm}
        decimals={form.work === before.work && form.product === before.product ? detail.decimals : undefined}
      />
      <FloorFields form={form} onChange={setForm} isNew={false} />
    </FormDialog>
  );
}

export function ChangeOrderDialog(props: Props): ReactElement {
  return (
    <WithSettings title={text.change({ order: props.detail.order })} onClose={props.onClose}>
      {(settings) => <ChangeForm {...props} settings={settings} />}
    </WithSettings>
  );
}

export function PinOrderDialog({ detail, onClose }: Props): ReactElement {
  const { order, revision } = detail;
  const { summary, when, dayOf } = usePlant();
  const [period, setPeriod] = useState(String(detail.pinned ?? detail.finishPeriod ?? ''));
  const send = useSend();
  const pin = useAction(
    (client) =>
      send(client, 'pbc.order.changed', {
        order,
        revision: revision + 1,
        pinned: periodOrDate(period) ?? null,
      }),
    onClose,
  );
  const dateOf = (finish: number): string | undefined => when.typed(finish, 'endsAt');
  return (
    <FormDialog title={text.pin({ order })} submit={words.save} action={pin} onClose={onClose}>
      <p>{text.pinHint}</p>
      {summary.periodKind ? (
        <Field
          label={text.pinDate}
          hint={when.echo(period)}
          {...when.field}
          min={dateOf(summary.period + 1)}
          value={period === '' || isDate(period) ? period : (dateOf(Number(period)) ?? '')}
          onValue={setPeriod}
        />
      ) : (
        <WholeField
          label={text.pinPeriod}
          hint={dayOf(Number(period))}
          min={summary.period + 1}
          value={period}
          onValue={setPeriod}
        />
      )}
    </FormDialog>
  );
}
