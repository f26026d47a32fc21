import type { ReactElement } from 'react';
import { words } from '../../language/words.js';
import { Field, WholeField } from '../../ui/field.js';
import { usePlant } from '../plant-context.js';
import { isDate } from './order-form.js';

interface Props {
  label: string;
  /** What an empty field asks for. */
  unit: 'period' | 'date';
  isOptional: boolean;
  value: string;
  onValue: (value: string) => void;
}

/** A period number or a date. */
export function WhenField({ label, unit, isOptional, value, onValue }: Props): ReactElement {
  const { dayOf } = usePlant();
  const shared = { label, required: !isOptional, onValue };
  const hint = isOptional ? words.optional : undefined;
  return (value ? isDate(value) : unit === 'date') ? (
    <Field {...shared} type="date" max="9999-12-31" hint={hint} value={value.slice(0, 10)} />
  ) : (
    <WholeField {...shared} min={undefined} hint={dayOf(Number(value)) ?? hint} value={value} />
  );
}
