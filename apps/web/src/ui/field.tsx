import {
  type ComponentPropsWithoutRef,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { fieldFault } from '../language/field-fault.js';
import { numberFault, shownNumber, typedNumber } from '../language/typed-number.js';
import { words } from '../language/words.js';

interface Labelled {
  label: string;
  hint?: string;
  /** For a field in a table, whose column head says what it is. */
  isBare?: boolean;
}

function Frame({
  id,
  label,
  hint,
  isBare,
  children,
}: Labelled & { id: string; children: ReactNode }): ReactElement {
  return (
    <div className="field">
      <label htmlFor={id} className={isBare ? 'unseen' : undefined}>
        {label}
      </label>
      {children}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export type FieldProps = Labelled & ComponentPropsWithoutRef<'input'> & { onValue?: (value: string) => void };

export function Field({
  label,
  hint,
  isBare,
  onValue,
  fault,
  ...input
}: FieldProps & { fault?: string }): ReactElement {
  const id = useId();
  const element = useRef<HTMLInputElement>(null);
  const explain = (): void => element.current?.setCustomValidity(fault ?? fieldFault(element.current) ?? '');
  useEffect(explain);
  return (
    <Frame {...{ id, label, hint, isBare }}>
      <input
        ref={element}
        id={id}
        aria-describedby={hint && `${id}-hint`}
        onChange={({ target }) => onValue?.(target.value)}
        // Half a date has no value, so typing or erasing it is no change.
        onKeyUp={explain}
        onInvalid={explain}
        {...input}
      />
    </Frame>
  );
}

type NumberFieldProps = FieldProps & { decimals?: number };

const boundOf = (bound: FieldProps['min']): number | undefined =>
  bound === undefined || bound === '' ? undefined : Number(bound);

/**
 * It is typed as the screen's language writes numbers, which a browser's own number field does not do. Its `value` has
 * a decimal point. While the text is no number, the value is what it was before the typing: a row may be hidden
 * with its fault unseen, and must not lose it.
 */
function TypedNumber({
  value,
  onValue,
  min,
  max,
  decimals,
  placeholder,
  ...props
}: NumberFieldProps): ReactElement {
  const [typing, setTyping] = useState<{ text: string; value: string; before: string }>();
  const given = String(value ?? '');
  const text = typing?.value === given ? typing.text : shownNumber(given);
  const fault = numberFault(text, {
    min: boundOf(min),
    max: boundOf(max),
    decimals,
    isRequired: props.required,
  });
  return (
    <Field
      {...props}
      fault={fault}
      inputMode={decimals === 0 ? 'numeric' : 'decimal'}
      autoComplete="off"
      placeholder={placeholder && shownNumber(placeholder)}
      value={text}
      onValue={(typed) => {
        const before = typing?.value === given ? typing.before : given;
        const read = typed.trim() === '' ? '' : String(typedNumber(typed) ?? before);
        setTyping({ text: typed, value: read, before });
        onValue?.(read);
      }}
      // Writing it again shows how it was read.
      onBlur={() => typedNumber(text) !== undefined && setTyping(undefined)}
    />
  );
}

export const NumberField = (props: FieldProps): ReactElement => <TypedNumber min={0} {...props} />;

export const WholeField = (props: FieldProps): ReactElement => (
  <TypedNumber min={1} decimals={0} {...props} />
);

export function QuantityField({
  decimals,
  unit,
  ...props
}: Partial<FieldProps> & { decimals: number; unit?: string | null }): ReactElement {
  const least = (10 ** -decimals).toFixed(decimals);
  return (
    <TypedNumber
      label={words.quantity}
      hint={unit ?? undefined}
      required
      min={least}
      decimals={decimals}
      {...props}
    />
  );
}

export type Option<T extends string> = readonly [value: T, label: string];

interface ChoiceProps<T extends string> extends Labelled {
  value: T;
  options: readonly Option<T>[];
  onValue: (value: T) => void;
}

export function Choice<T extends string>({
  value,
  options,
  onValue,
  ...labelled
}: ChoiceProps<T>): ReactElement {
  const id = useId();
  return (
    <Frame id={id} {...labelled}>
      <select
        id={id}
        aria-describedby={labelled.hint && `${id}-hint`}
        value={value}
        onChange={({ target }) => onValue(target.value as T)}
      >
        {options.map(([each, label]) => (
          <option key={each} value={each}>
            {label}
          </option>
        ))}
      </select>
    </Frame>
  );
}

export function Check({
  label,
  isBare,
  checked,
  onValue,
}: Omit<Labelled, 'hint'> & {
  checked: boolean;
  onValue: (checked: boolean) => void;
}): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onValue(target.checked)} />
      {isBare ? <span className="unseen">{label}</span> : label}
    </label>
  );
}

/** A few choices that are all in view. */
export function Segments<T extends string>({ label, value, options, onValue }: ChoiceProps<T>): ReactElement {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([each, name]) => (
        <button key={each} type="button" aria-pressed={each === value} onClick={() => onValue(each)}>
          {name}
        </button>
      ))}
    </div>
  );
}
