import { type ReactElement, useState } from 'react';
import { units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Choice } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { type Receipt, StockDialog, StockQuantityField, useTypedPart } from './stock-dialog.js';

const text = screenText('stockDialogs');

/** A delivery: `of` an expected receipt, or of any part. */
export function ArrivalDialog({ of, onClose }: { of?: Receipt; onClose: () => void }): ReactElement {
  const [typed, setTyped] = useState(of?.part ?? '');
  const [quantity, setQuantity] = useState(String(of?.quantity ?? ''));
  const [chosen, setChosen] = useState('');
  const [reason, setReason] = useState('');
  const part = useTypedPart(typed);
  const expected = part.status?.receipts ?? [];
  const against = of ?? expected.find(({ receipt }) => receipt === chosen);
  const left = against && quantity !== '' ? against.quantity - Number(quantity) : 0;
  return (
    <StockDialog
      title={of ? text.arrivalTitle({ receipt: of.receipt }) : text.receive}
      submit={text.recordArrival}
      part={part}
      partField={of ? undefined : { value: typed, onValue: setTyped }}
      firstEvent={text.firstReceipt}
      onSend={(client, send) =>
        send(client, 'pbc.stock.received', {
          part: part.id,
          quantity: Number(quantity),
          receipt: against?.receipt,
          reason: reasonOf(reason),
        })
      }
      onClose={onClose}
    >
      {!of && expected.length > 0 && (
        <Choice
          label={text.against}
          value={against?.receipt ?? ''}
          options={[
            ['', text.firstDue],
            ...expected.map(
              (each) => [each.receipt, `${each.receipt} · ${units(each.quantity, part.unit)}`] as const,
            ),
          ]}
          onValue={setChosen}
        />
      )}
      <StockQuantityField part={part} value={quantity} onValue={setQuantity} />
      {left > 0 && <Notice tone="info">{text.stillExpected({ quantity: units(left, part.unit) })}</Notice>}
      {left < 0 && (
        <Notice tone="warn">{text.moreThanExpected({ quantity: units(-left, part.unit) })}</Notice>
      )}
      <ReasonField value={reason} onValue={setReason} />
    </StockDialog>
  );
}
