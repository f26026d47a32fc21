import { Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, NumberField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { detailRow, type DetailRow, type OrderForm } from './order-form.js';

const text = screenText('floorFields');

/** Of two details with one name, only the last would be kept. */
export function requireDistinctDetails({ details }: OrderForm): void {
  const names = details.map(({ name }) => name.trim()).filter(Boolean);
  const name = names.find((each, index) => names.indexOf(each) < index);
  if (name) throw new InputFault(text.repeated({ name }));
}

interface Props {
  form: OrderForm;
  onChange: (form: OrderForm) => void;
  /** An order that exists has a tolerance, which can be changed but not removed. */
  isNew: boolean;
}

/** What an order tells the floor, and what it accepts from it. A promise needs neither. */
export function FloorFields({ form, onChange, isNew }: Props): ReactElement {
  const { details } = form;
  const setDetails = (next: DetailRow[]): void => onChange({ ...form, details: next });
  const edit = (row: DetailRow, changes: Partial<DetailRow>): void =>
    setDetails(details.map((each) => (each === row ? { ...row, ...changes } : each)));
  const label = (field: string, row: DetailRow): string =>
    text.of({ field, place: details.indexOf(row) + 1 });
  return (
    <>
      <NumberField
        label={words.tolerance}
        hint={isNew ? `${words.toleranceHint} ${text.inherited}` : words.toleranceHint}
        required={!isNew}
        max={100}
        value={form.tolerance}
        onValue={(tolerance) => onChange({ ...form, tolerance })}
      />
      <fieldset>
        <legend>{text.details}</legend>
        {details.map((row) => (
          <div key={row.key} className="detail-entry">
            <Field
              label={label(words.name, row)}
              isBare
              required={row.value !== ''}
              maxLength={LIMITS.idLength}
              placeholder={text.nameExample}
              value={row.name}
              onValue={(name) => edit(row, { name })}
            />
            <Field
              label={label(text.value, row)}
              isBare
              maxLength={LIMITS.textLength}
              placeholder={text.valueExample}
              value={row.value}
              onValue={(value) => edit(row, { value })}
            />
            <button
              type="button"
              className="quiet icon"
              aria-label={label(words.remove, row)}
              onClick={() => setDetails(details.filter((each) => each !== row))}
            >
              <Trash2 />
            </button>
          </div>
        ))}
        <button
          type="button"
          disabled={details.length >= LIMITS.details}
          onClick={() => setDetails([...details, detailRow('', '')])}
        >
          <Plus />
          {text.add}
        </button>
      </fieldset>
    </>
  );
}
