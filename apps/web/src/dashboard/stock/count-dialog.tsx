import { type ReactElement, useState } from 'react';
import { screenText } from '../../language/text.js';
import { units } from '../../language/format.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { StockDialog, StockQuantityField, useTypedPart } from './stock-dialog.js';

const text = screenText('stockDialogs');

export function CountDialog({ of, onClose }: { of?: string; onClose: () => void }): ReactElement {
  const [typed, setTyped] = useState(of ?? '');
  const [quantity, setQuantity] = useState('');
  const [reason, setReason] = useState('');
  const part = useTypedPart(typed);
  return (
    <StockDialog
      title={text.count}
      submit={text.recordCount}
      part={part}
      partField={of === undefined ? { value: typed, onValue: setTyped } : undefined}
      firstEvent={text.firstCount}
      onSend={(client, send) =>
        send(client, 'pbc.stock.counted', {
          part: part.id,
          quantity: Number(quantity),
          reason: reasonOf(reason),
        })
      }
      onClose={onClose}
    >
      <StockQuantityField part={part} min={0} value={quantity} onValue={setQuantity} />
      <p className="muted">
        {part.status && text.onRecord({ quantity: units(part.status.onHand, part.unit) })} {text.countHint}
      </p>
      <ReasonField value={reason} onValue={setReason} />
    </StockDialog>
  );
}
