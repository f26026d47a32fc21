import { type ComponentProps, type ReactElement, type ReactNode, useId } from 'react';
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

export type FieldProps = Labelled & ComponentProps<'input'> & { onValue?: (value: string) => void };

export function Field({ label, hint, isBare, onValue, ...input }: FieldProps): ReactElement {
  const id = useId();
  return (
    <Frame {...{ id, label, hint, isBare }}>
      <input
        id={id}
        aria-describedby={hint && `${id}-hint`}
        onChange={({ target }) => onValue?.(target.value)}
        {...input}
      />
    </Frame>
  );
}

/** The browser reads the number in its user's own convention, and gives it with a decimal point. */
export const NumberField = (props: FieldProps): ReactElement => (
  <Field type="number" min={0} step="any" {...props} />
);

export const WholeField = (props: FieldProps): ReactElement => (
  <Field type="number" min={1} step={1} {...props} />
);

export function QuantityField({
  decimals,
  unit,
  ...props
}: Omit<FieldProps, 'label'> & { decimals: number; unit?: string | null }): ReactElement {
  const step = (10 ** -decimals).toFixed(decimals);
  return (
    <Field
      label={words.quantity}
      hint={unit ?? undefined}
      type="number"
      required
      min={step}
      step={step}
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
