import type { ReactElement } from 'react';
import { localDate } from '../../language/format.js';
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
  const { summary, when } = usePlant();
  const shared = { label, required: !isOptional, onValue };
  const hint = isOptional ? words.optional : undefined;
  return (value ? isDate(value) : unit === 'date') ? (
    <Field
      {...shared}
      type="date"
      max="9999-12-31"
      hint={when.echo(value) ?? hint}
      value={localDate(value, summary.timeZone)}
    />
  ) : (
    <WholeField
      {...shared}
      min={undefined}
      hint={value && when.hasDate(Number(value)) ? when.period(Number(value)) : hint}
      value={value}
    />
  );
}
