import { Delete } from 'lucide-react';
import type { ReactElement } from 'react';
import { number } from '../language/format.js';
import { screenText } from '../language/text.js';
import { Field, type FieldProps } from '../ui/field.js';

const text = screenText('keypad');

const MOST_DIGITS = 8;

const decimalMark = (): string => number(0.5).charAt(1);

/** Digits are held with a point, and shown with the mark of the language. Either may be typed. */
function digitsOf(typed: string, decimals: number): string {
  const [whole, ...rest] = decimals > 0 ? typed.split(/[.,]/) : [typed];
  const digits = whole
    .replace(/\D/g, '')
    .replace(/^0+(?=\d)/, '')
    .slice(0, MOST_DIGITS);
  return rest.length === 0 ? digits : `${digits || 0}.${rest.join('').replace(/\D/g, '').slice(0, decimals)}`;
}

interface Keys {
  value: string;
  decimals?: number;
  onValue: (digits: string) => void;
}

/** A real field, so a keyboard works too, which does not call up the tablet's own keys. */
export function KeypadField({ value, decimals = 0, onValue, ...field }: FieldProps & Keys): ReactElement {
  return (
    <Field
      inputMode="none"
      autoComplete="off"
      placeholder="0"
      value={value.replace('.', decimalMark())}
      onValue={(typed) => onValue(digitsOf(typed, decimals))}
      {...field}
    />
  );
}

/** Its keys leave the focus in the field. They are out of the tab order, since a keyboard has its own. */
export function Keypad({ value, decimals = 0, onValue }: Keys): ReactElement {
  const key = (content: ReactElement | string, next: string, label: string): ReactElement => (
    <button
      key={label}
      type="button"
      tabIndex={-1}
      aria-label={label}
      onClick={() => onValue(digitsOf(next, decimals))}
    >
      {content}
    </button>
  );
  return (
    <div className="keypad" onMouseDown={(event) => event.preventDefault()}>
      {[...'123456789'].map((digit) => key(digit, value + digit, digit))}
      {decimals > 0 ? key(decimalMark(), `${value}.`, text.mark) : key('C', '', text.clear)}
      {key('0', `${value}0`, '0')}
      {key(<Delete />, value.slice(0, -1), text.erase)}
    </div>
  );
}
