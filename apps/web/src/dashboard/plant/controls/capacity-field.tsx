import type { ReactElement } from 'react';
import { screenText } from '../../../language/text.js';
import { NumberField } from '../../../ui/field.js';
import type { PlaceRow } from '../form/stages.js';

const text = screenText('stagesSection');

interface Props {
  label: string;
  row: PlaceRow;
  onValue: (capacity: string) => void;
}

export const CapacityField = ({ label, row, onValue }: Props): ReactElement => (
  <NumberField
    label={label}
    isBare
    required={!row.byPeriod}
    placeholder={row.byPeriod && text.varies}
    value={row.capacity}
    onValue={onValue}
  />
);
