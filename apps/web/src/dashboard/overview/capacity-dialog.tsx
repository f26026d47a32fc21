import { type ReactElement, useState } from 'react';
import type { PlanDocument } from '#contracts';
import { minutes } from '../../language/format.js';
import { isWithin, type Place } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { NumberField } from '../../ui/field.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { PlaceChoice } from '../parts/place-fields.js';
import { RangeFields } from '../parts/range-fields.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { rangeOf, typedRange } from '../parts/typed-range.js';
import { usePlant } from '../plant-context.js';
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
  const { when } = usePlant();
  const [range, setRange] = useState(typedRange(period));
  const [typed, setTyped] = useState('');
  const [reason, setReason] = useState('');
  const send = useSend();
  const save = useAction(
    (client) =>
      send(client, 'pbc.capacity.changed', {
        ...place,
        ...rangeOf(range),
        minutes: Number(typed),
        reason: reasonOf(reason),
      }),
    onClose,
  );
  const isFirst = (each: number): boolean =>
    [String(each), when.typed(each, 'startsAt')].includes(range.from);
  const first = plan.periods.find((each) => isFirst(each.period))?.period;
  const cell = totalOf(plan.cells.filter((each) => each.period === first && isWithin(each, place)));
  return (
    <FormDialog title={text.title} submit={words.save} action={save} onClose={onClose}>
      <div className="fields halves">
        <PlaceChoice value={place} onValue={setPlace} />
        <NumberField
          label={text.minutes}
          hint={cell && text.now({ minutes: minutes(cell.capacityMinutes) })}
          required
          value={typed}
          onValue={setTyped}
        />
        <RangeFields value={range} onValue={setRange} />
      </div>
      <ReasonField value={reason} onValue={setReason} />
    </FormDialog>
  );
}
