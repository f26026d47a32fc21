import { type ReactElement, useState } from 'react';
import { LIMITS, rounded } from '#contracts';
import { units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Field } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { periodOrDate } from '../orders/order-form.js';
import { WhenField } from '../orders/when-field.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { usePlant } from '../plant-context.js';
import { type Receipt, StockDialog, StockQuantityField, useTypedPart } from './stock-dialog.js';

const text = screenText('stockDialogs');

/** A new receipt, or a change `of` one. */
export function ReceiptDialog({ of, onClose }: { of?: Receipt; onClose: () => void }): ReactElement {
  const { periodKind } = usePlant().summary;
  const [form, setForm] = useState({
    part: of?.part ?? '',
    receipt: of?.receipt ?? '',
    quantity: String(of?.ordered ?? ''),
    due: String((periodKind && of?.dueDate) ?? of?.due ?? ''),
    reason: '',
  });
  const bind = (field: keyof typeof form): { value: string; onValue: (value: string) => void } => ({
    value: form[field],
    onValue: (value) => setForm({ ...form, [field]: value }),
  });
  const part = useTypedPart(form.part);
  const receipt = form.receipt.trim();
  const arrived = of ? rounded(of.ordered - of.quantity, LIMITS.decimals) : 0;
  return (
    <StockDialog
      title={of ? text.changeTitle({ receipt }) : text.expect}
      submit={text.saveReceipt}
      part={part}
      partField={of ? undefined : bind('part')}
      firstEvent={text.firstReceipt}
      onSend={(client, send) => {
        // The event would replace the other one.
        const owner =
          !of && part.stock?.find(({ receipts }) => receipts.some((each) => each.receipt === receipt));
        if (owner) throw new InputFault(text.taken({ receipt, part: owner.name ?? owner.part }));
        const [quantity, due, reason] = [
          Number(form.quantity),
          periodOrDate(form.due)!,
          reasonOf(form.reason),
        ];
        return send(client, 'pbc.stock.expected', { receipt, part: part.id, quantity, due, reason });
      }}
      onClose={onClose}
    >
      {!of && (
        <Field
          label={text.receipt}
          hint={text.receiptHint}
          required
          autoComplete="off"
          maxLength={LIMITS.idLength}
          {...bind('receipt')}
        />
      )}
      <div className="fields halves">
        <StockQuantityField part={part} {...(arrived > 0 && { min: arrived })} {...bind('quantity')} />
        <WhenField
          label={periodKind ? text.due : text.duePeriod}
          unit={periodKind ? 'date' : 'period'}
          isOptional={false}
          {...bind('due')}
        />
      </div>
      {arrived > 0 && <p className="muted">{text.wholePurchase({ quantity: units(arrived, part.unit) })}</p>}
      <ReasonField {...bind('reason')} />
    </StockDialog>
  );
}

export function CancelReceiptDialog({ of, onClose }: { of: Receipt; onClose: () => void }): ReactElement {
  const [reason, setReason] = useState('');
  const part = useTypedPart(of.part);
  const { receipt, due } = of;
  return (
    <StockDialog
      title={text.cancelTitle({ receipt })}
      submit={text.cancelReceipt}
      isDangerous
      part={part}
      onSend={(client, send) =>
        send(client, 'pbc.stock.expected', {
          receipt,
          part: part.id,
          quantity: 0,
          due,
          reason: reasonOf(reason),
        })
      }
      onClose={onClose}
    >
      <p>{text.cancelHint({ quantity: units(of.quantity, part.unit) })}</p>
      <ReasonField value={reason} onValue={setReason} />
    </StockDialog>
  );
}
