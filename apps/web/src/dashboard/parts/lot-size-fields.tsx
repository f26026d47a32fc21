import type { ReactElement } from 'react';
import { words } from '../../language/words.js';
import { NumberField } from '../../ui/field.js';
import type { TypedLotSize } from './typed-lot-size.js';

interface Props {
  value: TypedLotSize;
  /** What holds while it is empty. */
  inherited?: TypedLotSize;
  hint?: string;
  onChange: (changes: Partial<TypedLotSize>) => void;
}

export function LotSizeFields({ value, inherited, hint, onChange }: Props): ReactElement {
  const { lotMax, lotMultiple } = value;
  return (
    <>
      <NumberField
        label={words.lotMax}
        hint={hint}
        required={lotMultiple !== ''}
        placeholder={inherited?.lotMax || words.optional}
        value={lotMax}
        onValue={(typed) => onChange({ lotMax: typed })}
      />
      <NumberField
        label={words.lotMultiple}
        max={lotMax || undefined}
        placeholder={(lotMax === '' && inherited?.lotMultiple) || words.optional}
        value={lotMultiple}
        onValue={(typed) => onChange({ lotMultiple: typed })}
      />
    </>
  );
}
