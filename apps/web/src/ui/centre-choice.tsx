import type { ReactElement } from 'react';
import { words } from '../language/words.js';
import { Choice } from './field.js';

interface Props {
  centres: string[];
  nameOf: (centre: string) => string;
  hint?: string;
  isBare?: boolean;
  value: string | undefined;
  onValue: (centre: string | undefined) => void;
}

/** One of a stage's centres, or all of them. */
export function CentreChoice({ centres, nameOf, value, onValue, ...labelled }: Props): ReactElement {
  return (
    <Choice
      label={words.centre}
      {...labelled}
      value={value ?? ''}
      options={[['', words.allCentres], ...centres.map((id) => [id, nameOf(id)] as const)]}
      onValue={(picked) => onValue(picked || undefined)}
    />
  );
}
