import { type ReactElement, useState } from 'react';
import type { PlanDocument } from '#contracts';
import { minutes } from '../../language/format.js';
import { isWithin, type Place } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { NumberField } from '../../ui/field.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { PlaceChoice, RangeFields } from '../parts/place-fields.js';
import { useSend } from '../send-event.js';
import { totalOf } from './stage-load.js';

const text = screenText('capacityDialog');

interface Props extends Place {
  period: number;
  plan: PlanDocument;
  onClose: () => void;
}

export function CapacityDialog({ stage, centre, period, plan, onClose }: Props): ReactElement {
  const [place, setPlace] = useState<Place>({ stage, centre });
  const [from, setFrom] = useState(String(period));
  const [to, setTo] = useState(String(period));
  const [typed, setTyped] = useState('');
  const send = useSend();
  const save = useAction(
    (client) =>
      send(client, 'pbc.capacity.changed', {
        ...place,
        from: Number(from),
        to: Number(to),
        minutes: Number(typed),
      }),
    onClose,
  );
  const cell = totalOf(plan.cells.filter((each) => each.period === Number(from) && isWithin(each, place)));
  return (
    <FormDialog title={text.title} submit={words.save} action={save} onClose={onClose}>
      <div className="fields">
        <PlaceChoice value={place} onValue={setPlace} />
        <NumberField
          label={text.minutes}
          hint={cell && text.now({ minutes: minutes(cell.capacityMinutes) })}
          required
          value={typed}
          onValue={setTyped}
        />
        <RangeFields from={{ value: from, onValue: setFrom }} to={{ value: to, onValue: setTo }} />
      </div>
    </FormDialog>
  );
}
