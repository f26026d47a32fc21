import { type ReactElement, useState } from 'react';
import type { OrderDetail } from '#contracts';
import { units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits } from '../../language/words.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { type SentEvent, useSend } from '../send-event.js';

export const statusChangeNames = screenText('statusChangeNames');

const titles = screenText('titles');

const effects = screenText('effects');

const text = screenText('statusDialog');

export type StatusChange = keyof typeof statusChangeNames;

interface Props {
  change: StatusChange;
  detail: OrderDetail;
  onClose: () => void;
  onDone?: (event: SentEvent) => void;
}

/** Its event has no time and no revision, so the server refuses at once what cannot take effect. */
export function StatusDialog({ change, detail, onClose, onDone }: Props): ReactElement {
  const { order, good, quantity, unit } = detail;
  const [reason, setReason] = useState('');
  const send = useSend();
  const action = useAction(
    (client) => send(client, `pbc.order.${change}`, { order, reason: reasonOf(reason) }),
    (event) => {
      onClose();
      onDone?.(event);
    },
  );
  return (
    <FormDialog
      title={titles[change]({ order })}
      submit={statusChangeNames[change]}
      isDangerous={change === 'cancelled'}
      action={action}
      onClose={onClose}
    >
      <p>{effects[change]}</p>
      {change === 'expedited' && <p className="muted">{text.untilRoll}</p>}
      {change === 'closed' && (
        <Notice tone={good < quantity ? 'warn' : 'info'}>
          {text.outcome({
            good: units(good),
            quantity: namedUnits(quantity, unit),
            shortfall: namedUnits(Math.max(0, quantity - good), unit),
          })}
        </Notice>
      )}
      <ReasonField value={reason} onValue={setReason} />
    </FormDialog>
  );
}
