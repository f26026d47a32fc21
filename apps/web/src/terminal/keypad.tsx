import { Delete } from 'lucide-react';
import type { ReactElement } from 'react';
import { defineText } from '../language/text.js';
import { Field, type FieldProps } from '../ui/field.js';

const text = defineText({
  clear: ['Clear', 'Limpar'],
  erase: ['Erase a digit', 'Apagar um dígito'],
});

const MOST_DIGITS = 8;
const digitsOf = (typed: string): string =>
  typed
    .replace(/\D/g, '')
    .replace(/^0+(?=\d)/, '')
    .slice(0, MOST_DIGITS);

/** A real field, so a keyboard works too, which does not call up the tablet's own keys. */
export function KeypadField({
  onValue,
  ...field
}: FieldProps & { onValue: (digits: string) => void }): ReactElement {
  return (
    <Field
      inputMode="none"
      autoComplete="off"
      placeholder="0"
      onValue={(typed) => onValue(digitsOf(typed))}
      {...field}
    />
  );
}

/** Its keys leave the focus in the field. They are out of the tab order, since a keyboard has its own. */
export function Keypad({
  value,
  onValue,
}: {
  value: string;
  onValue: (digits: string) => void;
}): ReactElement {
  const key = (content: ReactElement | string, next: string, label: string): ReactElement => (
    <button
      key={label}
      type="button"
      tabIndex={-1}
      aria-label={label}
      onClick={() => onValue(digitsOf(next))}
    >
      {content}
    </button>
  );
  return (
    <div className="keypad" onMouseDown={(event) => event.preventDefault()}>
      {[...'123456789'].map((digit) => key(digit, value + digit, digit))}
      {key('C', '', text.clear)}
      {key('0', `${value}0`, '0')}
      {key(<Delete />, value.slice(0, -1), text.erase)}
    </div>
  );
}
