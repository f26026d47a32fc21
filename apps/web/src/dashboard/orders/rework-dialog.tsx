import { type ReactElement, useState } from 'react';
import type { OrderDetail } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, NumberField, type Option, QuantityField } from '../../ui/field.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { usePlant } from '../plant-context.js';
import { useSend } from '../send-event.js';

const text = screenText('ordersReworkDialog');

/** The stages that have finished some of an order's units. */
export const workedStages = ({ lots }: OrderDetail): Set<string> =>
  new Set(lots.flatMap(({ stages }) => stages.filter(({ good }) => good > 0).map(({ stage }) => stage)));

export function ReworkDialog({
  detail,
  onClose,
}: {
  detail: OrderDetail;
  onClose: () => void;
}): ReactElement {
  const { order } = detail;
  const { summary, stageName } = usePlant();
  const stages = summary.stages.map(({ id }) => id);
  const [form, setForm] = useState(() => {
    const worked = workedStages(detail);
    const stage = stages.findLast((id) => worked.has(id)) ?? stages[0];
    return { stage, to: stage, quantity: '', minutes: '', reason: '' };
  });
  const upTo = (stage: string): string[] => stages.slice(0, stages.indexOf(stage) + 1);
  const option = (stage: string): Option<string> => [stage, stageName(stage)];
  const send = useSend();
  const sendBack = useAction(
    (client) =>
      send(client, 'pbc.work.returned', {
        order,
        stage: form.stage,
        to: form.to,
        quantity: Number(form.quantity),
        minutes: form.minutes === '' ? undefined : Number(form.minutes),
        reason: reasonOf(form.reason),
      }),
    onClose,
  );
  return (
    <FormDialog title={text.title({ order })} submit={words.sendBack} action={sendBack} onClose={onClose}>
      <p>{text.effect}</p>
      <div className="fields halves">
        <Choice
          label={text.stage}
          value={form.stage}
          options={stages.map(option)}
          onValue={(stage) =>
            setForm({ ...form, stage, to: upTo(stage).includes(form.to) ? form.to : stage })
          }
        />
        <Choice
          label={words.backTo}
          value={form.to}
          options={upTo(form.stage).map(option)}
          onValue={(to) => setForm({ ...form, to })}
        />
        <QuantityField
          decimals={detail.decimals}
          unit={detail.unit}
          value={form.quantity}
          onValue={(quantity) => setForm({ ...form, quantity })}
        />
        <NumberField
          label={text.minutes}
          hint={text.minutesHint}
          value={form.minutes}
          onValue={(minutes) => setForm({ ...form, minutes })}
        />
      </div>
      <ReasonField value={form.reason} onValue={(reason) => setForm({ ...form, reason })} />
    </FormDialog>
  );
}
