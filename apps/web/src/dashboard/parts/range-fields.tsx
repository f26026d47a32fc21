import type { ReactElement } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, WholeField } from '../../ui/field.js';
import { usePlant } from '../plant-context.js';
import { datesOf, type TypedRange, withFrom } from './typed-range.js';

const text = screenText('placeFields');

interface Props {
  value: TypedRange;
  onValue: (value: TypedRange) => void;
}

/** Some periods in a row, from the open one on: by date where the plant has a calendar. */
export function RangeFields({ value, onValue }: Props): ReactElement {
  const { summary, when, dayOf } = usePlant();
  const open = Math.max(1, summary.period);
  const setTo = (to: string): void => onValue({ from: value.from, to });
  if (!summary.periodKind) {
    const [first, last] = [Number(value.from), Number(value.to)];
    return (
      <>
        <WholeField
          label={words.fromPeriod}
          hint={dayOf(first)}
          required
          min={open}
          value={value.from}
          onValue={(from) => onValue({ ...value, from })}
        />
        <WholeField
          label={words.toPeriod}
          hint={dayOf(last)}
          required
          min={first}
          value={value.to}
          onValue={setTo}
        />
      </>
    );
  }

  const { from, to } = datesOf(value, when);
  const shared = { ...when.field, required: true };
  return (
    <>
      <Field
        {...shared}
        label={text.from}
        hint={when.echo(from)}
        min={when.typed(open, 'startsAt')}
        value={from}
        onValue={(typed) => onValue(withFrom(value, typed, when))}
      />
      <Field
        {...shared}
        label={text.to}
        hint={[when.echo(to), when.kind !== 'day' && text.whole].filter(Boolean).join(' · ')}
        min={from}
        value={to}
        onValue={setTo}
      />
    </>
  );
}
