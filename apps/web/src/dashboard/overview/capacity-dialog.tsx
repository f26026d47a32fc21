import { type ReactElement, useState } from 'react';
import type { PlanDocument } from '#contracts';
import { minutes } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, NumberField, WholeField } from '../../ui/field.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { usePlant } from '../plant-context.js';
import { useSend } from '../send-event.js';

const text = defineText({
  title: ['Change capacity', 'Alterar capacidade'],
  from: ['From period', 'Do período'],
  to: ['To period', 'Até o período'],
  minutes: ['Work minutes in each period', 'Minutos de trabalho por período'],
  now: ['Now {minutes}, without extra workers and bank', 'Hoje são {minutes}, sem polivalentes nem banco'],
});

interface Props {
  stage: string;
  period: number;
  plan: PlanDocument;
  onClose: () => void;
}

export function CapacityDialog({ stage, period, plan, onClose }: Props): ReactElement {
  const { summary, stageName, dayOf } = usePlant();
  const [form, setForm] = useState({ stage, from: String(period), to: String(period), minutes: '' });
  const [from, to] = [Number(form.from), Number(form.to)];
  const send = useSend();
  const save = useAction(
    (client) =>
      send(client, 'pbc.capacity.changed', { stage: form.stage, from, to, minutes: Number(form.minutes) }),
    onClose,
  );
  const cell = plan.cells.find((each) => each.stage === form.stage && each.period === from);
  return (
    <FormDialog title={text.title} submit={words.save} action={save} onClose={onClose}>
      <div className="fields">
        <Choice
          label={words.stage}
          value={form.stage}
          options={summary.stages.map(({ id }) => [id, stageName(id)])}
          onValue={(chosen) => setForm({ ...form, stage: chosen })}
        />
        <NumberField
          label={text.minutes}
          hint={cell && text.now({ minutes: minutes(cell.capacityMinutes) })}
          required
          value={form.minutes}
          onValue={(value) => setForm({ ...form, minutes: value })}
        />
        <WholeField
          label={text.from}
          hint={dayOf(from)}
          required
          min={Math.max(1, summary.period)}
          value={form.from}
          onValue={(value) => setForm({ ...form, from: value })}
        />
        <WholeField
          label={text.to}
          hint={dayOf(to)}
          required
          min={from}
          value={form.to}
          onValue={(value) => setForm({ ...form, to: value })}
        />
      </div>
    </FormDialog>
  );
}
