import { useMutation } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { type PlantDocument, routes } from '#contracts';
import type { Place } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, NumberField, WholeField } from '../../ui/field.js';
import { useSession } from '../data.js';
import { sumOf } from '../measures.js';
import { OrderFields, requireWork } from '../orders/order-fields.js';
import { blankOrder, termsOf } from '../orders/order-form.js';
import { FormDialog } from '../parts/form-dialog.js';
import { PersonChoice, PlaceChoice } from '../parts/place-fields.js';
import { RangeFields } from '../parts/range-fields.js';
import { rangeOf, typedRange } from '../parts/typed-range.js';
import { usePlant } from '../plant-context.js';
import type { Change, FormKind } from './scenario.js';

export const changeNames = screenText('changeNames');

const text = screenText('changeDialog');

interface Props {
  kind: FormKind;
  settings: PlantDocument;
  onAdd: (change: Change) => void;
  onClose: () => void;
}

/** Undefined where it differs by period. */
function usualCapacityAt({ stages }: PlantDocument, { stage, centre }: Place): number | undefined {
  const capacities = stages
    .filter(({ id }) => id === stage)
    .flatMap(
      ({ capacity, centres }) =>
        centres?.filter(({ id }) => (centre ?? id) === id).map((each) => each.capacity) ?? [capacity],
    );
  return capacities.some(Array.isArray) ? undefined : sumOf(capacities, Number);
}

export function ChangeDialog({ kind, settings, onAdd, onClose }: Props): ReactElement {
  const { client } = useSession();
  const { plant, summary } = usePlant();
  const [typed, setTyped] = useState(typedRange(summary.period + 1));
  const [order, setOrder] = useState(blankOrder(settings.products.length > 0));
  const [form, setForm] = useState({
    person: summary.people?.at(0)?.id ?? '',
    workers: String((settings.polyvalent?.workers ?? 0) + 1),
    minutes: kind === 'workers' ? String(settings.polyvalent?.minutesPerWorker ?? '') : '',
  });
  const bind = (field: keyof typeof form): { value: string; onValue: (value: string) => void } => ({
    value: form[field],
    onValue: (value) => setForm({ ...form, [field]: value }),
  });
  const [place, setPlace] = useState<Place>({ stage: settings.stages[0].id });
  const [minutes, id] = [Number(form.minutes), order.order.trim()];

  async function changeOf(): Promise<Change> {
    switch (kind) {
      case 'usual':
        return { kind, ...place, minutes };
      case 'absence':
        return { kind, absence: { person: form.person, ...rangeOf(typed) } };
      case 'workers':
        return { kind, workers: Number(form.workers), minutesPerWorker: minutes };
      case 'bank':
        return { kind, maxPerPeriod: minutes };
      case 'remove':
        return { kind, order: (await client.call(routes.getOrder, { plant, order: id })).order };
      case 'add': {
        requireWork(order, settings);
        const { due = '', ...terms } = termsOf(order);
        return { kind, order: { order: id, due, ...terms } };
      }
      default:
        return { kind, range: { ...place, ...rangeOf(typed), minutes } };
    }
  }
  const add = useMutation({ mutationFn: changeOf, onSuccess: onAdd });

  const isRange = kind === 'overtime' || kind === 'capacity';
  const usual = usualCapacityAt(settings, place);
  const present =
    kind === 'bank' ? settings.hoursBank?.maxPerPeriod : (kind === 'usual' || kind === 'capacity') && usual;
  return (
    <FormDialog title={changeNames[kind]} submit={text.add} action={add} onClose={onClose}>
      {kind === 'add' || kind === 'remove' ? (
        <Field
          label={words.order}
          required
          autoComplete="off"
          value={order.order}
          onValue={(value) => setOrder({ ...order, order: value })}
        />
      ) : (
        <div className="fields halves">
          {(isRange || kind === 'usual') && <PlaceChoice value={place} onValue={setPlace} />}
          {kind === 'workers' && (
            <WholeField
              label={changeNames.workers}
              hint={text.now({ value: settings.polyvalent?.workers ?? 0 })}
              required
              min={0}
              {...bind('workers')}
            />
          )}
          {kind === 'absence' ? (
            <PersonChoice {...bind('person')} />
          ) : (
            <NumberField
              label={text[kind]}
              hint={typeof present === 'number' ? text.now({ value: present }) : undefined}
              required
              {...bind('minutes')}
            />
          )}
          {(isRange || kind === 'absence') && <RangeFields value={typed} onValue={setTyped} />}
        </div>
      )}
      {kind === 'add' && <OrderFields settings={settings} form={order} onChange={setOrder} />}
    </FormDialog>
  );
}
