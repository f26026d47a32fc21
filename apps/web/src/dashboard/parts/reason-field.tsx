import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { words } from '../../language/words.js';
import { Field } from '../../ui/field.js';

export const reasonOf = (typed: string): string | undefined => typed.trim() || undefined;

export const ReasonField = (props: {
  label?: string;
  value: string;
  onValue: (value: string) => void;
}): ReactElement => (
  <Field
    label={words.reason}
    placeholder={words.optional}
    maxLength={LIMITS.textLength}
    autoComplete="off"
    {...props}
  />
);
