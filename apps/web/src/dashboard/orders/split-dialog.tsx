import { type ReactElement, useState } from 'react';
import { LIMITS, type OrderDetail, rounded } from '#contracts';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Field, QuantityField } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { usePlant } from '../plant-context.js';
import { useSend } from '../send-event.js';
import { periodOrDate } from './order-form.js';
import { canRejoin } from './undo.js';
import { WhenField } from './when-field.js';

const text = screenText('splitDialog');

/** The order must keep something. */
export const mostToSplit = ({ quantity, decimals }: OrderDetail): number =>
  rounded(quantity - 10 ** -decimals, decimals);

interface Props {
  detail: OrderDetail;
  onClose: () => void;
  onDone?: (into: string) => void;
}

export function SplitDialog({ detail, onClose, onDone }: Props): ReactElement {
  const { order, unit } = detail;
  const [form, setForm] = useState({ into: '', quantity: '', due: '', reason: '' });
  const isDated = usePlant().summary.periodKind !== undefined || detail.dueDate !== null;
  const send = useSend();
  const split = useAction(
    (client) =>
      send(client, 'pbc.order.split', {
        order,
        into: form.into.trim(),
        quantity: Number(form.quantity),
        due: periodOrDate(form.due),
        reason: reasonOf(form.reason),
      }),
    () => {
      onClose();
      onDone?.(form.into.trim());
    },
  );
  return (
    <FormDialog title={text.title({ order })} submit={text.split} action={split} onClose={onClose}>
      <p>{text.effect({ quantity: namedUnits(detail.quantity, unit) })}</p>
      {!canRejoin(detail) && <Notice tone="warn">{text.isFinal}</Notice>}
      {onDone && canRejoin(detail) && <p className="muted">{text.undoing}</p>}
      <div className="fields thirds">
        <Field
          label={text.into}
          required
          maxLength={LIMITS.idLength}
          autoComplete="off"
          value={form.into}
          onValue={(into) => setForm({ ...form, into })}
        />
        <QuantityField
          decimals={detail.decimals}
          unit={unit}
          max={mostToSplit(detail)}
          value={form.quantity}
          onValue={(quantity) => setForm({ ...form, quantity })}
        />
        <WhenField
          label={isDated ? words.dueDate : words.duePeriod}
          unit={isDated ? 'date' : 'period'}
          isOptional
          value={form.due}
          onValue={(due) => setForm({ ...form, due })}
        />
      </div>
      <ReasonField value={form.reason} onValue={(reason) => setForm({ ...form, reason })} />
    </FormDialog>
  );
}
