import { type ReactElement, useState } from 'react';
import type { OrderDetail, PlantSummary } from '#contracts';
import { centresAt, type Place } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Choice } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { usePlant, useSettings } from '../plant-context.js';
import { useSend } from '../send-event.js';

const text = screenText('moveDialog');

type Movable = Place & { lot: number; remaining: number };

/** Minutes that are keyed by a centre must be done there, so only those keyed by a stage can move. */
export const movableWork = ({ lots, minutes }: OrderDetail, summary: PlantSummary): Movable[] =>
  lots
    .filter(({ state }) => state === 'released')
    .flatMap(({ lot, stages }) => stages.map((step) => ({ ...step, lot })))
    .filter(
      ({ stage, remaining }) =>
        remaining > 0 && Object.hasOwn(minutes, stage) && centresAt(summary, stage).length > 1,
    );

export function MoveDialog({ detail, onClose }: { detail: OrderDetail; onClose: () => void }): ReactElement {
  const { order } = detail;
  const { summary, stageName, placeName } = usePlant();
  const product = useSettings().data?.products.find(({ id }) => id === detail.product);
  // As it stood when the dialog opened, so that the choice does not shift under the planner's hand.
  const [work] = useState(() => movableWork(detail, summary));
  const [form, setForm] = useState({ index: '0', to: '', reason: '' });
  const { lot, stage, centre } = work[Number(form.index)];
  const allowed = new Map(Object.entries({ ...product?.centres, ...detail.centres })).get(stage);
  const others = (allowed ?? centresAt(summary, stage)).filter((id) => id !== centre);
  const to = others.includes(form.to) ? form.to : others.at(0);
  const send = useSend();
  const move = useAction(async (client) => {
    if (to === undefined) throw new InputFault(text.nowhere);
    await send(client, 'pbc.work.moved', { order, lot, stage, to, reason: reasonOf(form.reason) });
  }, onClose);
  return (
    <FormDialog title={text.title({ order })} submit={words.move} action={move} onClose={onClose}>
      <p>{text.effect}</p>
      <Choice
        label={text.work}
        value={form.index}
        options={work.map((each, index) => [
          String(index),
          text.item({
            lot: each.lot,
            place: placeName(each),
            amount: namedUnits(each.remaining, detail.unit),
          }),
        ])}
        onValue={(index) => setForm({ ...form, index })}
      />
      <Choice
        label={words.moveTo}
        hint={to === undefined ? text.nowhere : undefined}
        value={to ?? ''}
        options={others.map((id) => [id, stageName(id)])}
        onValue={(picked) => setForm({ ...form, to: picked })}
      />
      <ReasonField value={form.reason} onValue={(reason) => setForm({ ...form, reason })} />
    </FormDialog>
  );
}
