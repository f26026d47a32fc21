import { type ReactElement, useState } from 'react';
import type { OrderDetail } from '#contracts';
import { units } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { type SentEvent, useSend } from '../send-event.js';

export const statusChangeNames = defineText({
  closed: ['Close order', 'Encerrar pedido'],
  held: ['Hold', 'Suspender'],
  resumed: ['Resume', 'Retomar'],
  reopened: ['Reopen', 'Reabrir'],
  expedited: ['Expedite', 'Tornar urgente'],
  cancelled: ['Cancel order', 'Cancelar pedido'],
});

const titles = defineText({
  closed: ['Close {order}?', 'Encerrar {order}?'],
  held: ['Hold {order}?', 'Suspender {order}?'],
  resumed: ['Resume {order}?', 'Retomar {order}?'],
  reopened: ['Reopen {order}?', 'Reabrir {order}?'],
  expedited: ['Expedite {order}?', 'Tornar {order} urgente?'],
  cancelled: ['Cancel {order}?', 'Cancelar {order}?'],
});

const effects = defineText({
  closed: [
    'It is done with what was made, and leaves the plan and every terminal. It can be reopened.',
    'Ele é concluído com o que foi feito, e sai do plano e de todos os terminais. Pode ser reaberto.',
  ],
  held: [
    'It leaves the plan and every terminal until it is resumed. Its progress stays.',
    'Ele sai do plano e de todos os terminais até ser retomado. O andamento é mantido.',
  ],
  resumed: [
    'It goes on from the first stage that has work left.',
    'Ele continua do primeiro setor em que resta trabalho.',
  ],
  reopened: [
    'It comes back with its progress, and what it lacks is made.',
    'Ele volta com o andamento que tinha, e o que falta é produzido.',
  ],
  expedited: [
    'It is released now, and heads the express list in every stage until it is done. Other orders may finish later.',
    'Ele é liberado agora e encabeça a lista expressa de cada setor até ser concluído. Outros pedidos podem terminar mais tarde.',
  ],
  cancelled: [
    'It leaves the plan and every terminal. It can be reopened.',
    'Ele sai do plano e de todos os terminais. Pode ser reaberto.',
  ],
});

const text = defineText({
  untilRoll: [
    'After the next roll, its release cannot be undone.',
    'Depois da próxima virada, a liberação não pode ser desfeita.',
  ],
  outcome: [
    'Made: {good} of {quantity}. It will lack {shortfall}.',
    'Feito: {good} de {quantity}. Ficará faltando {shortfall}.',
  ],
});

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
            quantity: units(quantity, unit),
            shortfall: units(Math.max(0, quantity - good)),
          })}
        </Notice>
      )}
      <ReasonField value={reason} onValue={setReason} />
    </FormDialog>
  );
}
