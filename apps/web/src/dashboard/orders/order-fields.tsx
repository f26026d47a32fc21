import { type ReactElement, useId, useState } from 'react';
import type { PlantDocument } from '#contracts';
import { idOfPlace, placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, NumberField, QuantityField, Segments } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { LotSizeFields } from '../parts/lot-size-fields.js';
import { typedLotSize } from '../parts/typed-lot-size.js';
import { usePlant } from '../plant-context.js';
import { isDate, type OrderForm } from './order-form.js';
import { WhenField } from './when-field.js';

const text = screenText('orderFields');

const MOST_SUGGESTIONS = 100;

/** The two mistakes that a browser's own checks do not catch. */
export function requireWork(form: OrderForm, { products }: PlantDocument): void {
  const product = form.product.trim();
  if (form.work === 'product' && !products.some(({ id }) => id === product))
    throw new InputFault(text.unknownProduct({ product }));
  if (form.work === 'minutes' && ![...form.minutes.values()].some((minutes) => Number(minutes) > 0))
    throw new InputFault(text.noMinutes);
}

interface Props {
  settings: PlantDocument;
  form: OrderForm;
  onChange: (form: OrderForm) => void;
  isDueOptional?: boolean;
  /** Those of an order that exists, in place of its product's or the plant's. */
  decimals?: number;
}

/** An order's quantity, work and dates. Its id and customer are the caller's to ask for. */
export function OrderFields({ settings, form, onChange, isDueOptional, decimals }: Props): ReactElement {
  const { summary, placeName, placeWithId } = usePlant();
  const listId = useId();
  const hasDates = settings.calendar !== undefined || settings.rollMode === 'clock';
  const [unit, setUnit] = useState<'period' | 'date'>(
    (form.due ? isDate(form.due) : hasDates) ? 'date' : 'period',
  );
  const [hadLotSize] = useState(form.lotMax !== '');
  const typed = form.product.toLowerCase();
  const suggestions = settings.products
    .filter(({ id, name = '' }) => `${id} ${name}`.toLowerCase().includes(typed))
    .slice(0, MOST_SUGGESTIONS);
  const productId = form.work === 'product' ? form.product.trim() : form.keptProduct;
  const product = settings.products.find(({ id }) => id === productId);
  // The planner chooses a centre, unless the order came with minutes for one.
  const places = placesOf(summary).filter(({ centre }) => centre === undefined || form.minutes.has(centre));

  const when = (field: 'due' | 'earliestStart', label: string, isOptional: boolean): ReactElement => (
    <WhenField
      {...{ label, unit, isOptional }}
      value={form[field]}
      onValue={(next) => onChange({ ...form, [field]: next })}
    />
  );

  return (
    <>
      {settings.products.length > 0 && (
        <Segments
          label={text.work}
          value={form.work}
          options={[
            ['product', text.byProduct],
            ['minutes', text.byMinutes],
          ]}
          onValue={(work) => onChange({ ...form, work })}
        />
      )}
      <div className="fields">
        {form.work === 'product' && (
          <Field
            label={words.product}
            hint={product?.name}
            required
            list={listId}
            autoComplete="off"
            value={form.product}
            onValue={(product) => onChange({ ...form, product })}
          />
        )}
        <QuantityField
          decimals={decimals ?? product?.decimals ?? settings.decimals ?? 0}
          unit={product?.unit ?? settings.unit}
          value={form.quantity}
          onValue={(quantity) => onChange({ ...form, quantity })}
        />
      </div>
      <datalist id={listId}>
        {suggestions.map(({ id, name }) => (
          <option key={id} value={id} label={name} />
        ))}
      </datalist>
      {form.work === 'minutes' && (
        <fieldset>
          <legend>{text.totalMinutes}</legend>
          <div className="fields narrow">
            {places.map(idOfPlace).map((id) => (
              <NumberField
                key={id}
                label={placeName(placeWithId(id))}
                readOnly={form.byOperations.has(id)}
                hint={form.byOperations.has(id) ? words.byOperations : undefined}
                value={form.minutes.get(id) ?? ''}
                onValue={(value) => onChange({ ...form, minutes: new Map(form.minutes).set(id, value) })}
              />
            ))}
          </div>
          {form.keptProduct !== null && (
            <small>{text.keepsProduct({ product: product?.name || form.keptProduct })}</small>
          )}
        </fieldset>
      )}
      {hasDates && (
        <Segments
          label={text.when}
          value={unit}
          options={[
            ['date', text.inDates],
            ['period', text.inPeriods],
          ]}
          onValue={(chosen) => {
            if (chosen !== unit) onChange({ ...form, due: '' });
            setUnit(chosen);
          }}
        />
      )}
      <div className="fields thirds">
        {when('due', unit === 'date' ? words.dueDate : words.duePeriod, isDueOptional ?? false)}
        {when('earliestStart', text.earliestStart, true)}
        <NumberField
          label={text.weight}
          hint={text.weightHint}
          value={form.weight}
          onValue={(weight) => onChange({ ...form, weight })}
        />
      </div>
      <details open={hadLotSize}>
        <summary>{words.lotSize}</summary>
        <div className="fields halves">
          <LotSizeFields
            value={form}
            inherited={typedLotSize(product?.lotSize ?? settings.lotSize)}
            onChange={(changes) => onChange({ ...form, ...changes })}
          />
        </div>
      </details>
    </>
  );
}
