import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { Field } from '../../ui/field.js';
import { REASON_KINDS } from './form/floor.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('terminalLists');

type Props = Omit<SectionProps, 'isNew'>;

/** A list always ends in a blank entry to type in, until it is full. */
const withRoom = (list: string[]): string[] => [...list, ''].slice(0, LIMITS.reasons);

export function ReasonFields({ form: { reasons }, onChange }: Props): ReactElement[] {
  return REASON_KINDS.map((kind) => (
    <div key={kind} className="stack">
      <h3>{text[kind]}</h3>
      <div className="fields">
        {withRoom(reasons[kind]).map((reason, index) => (
          <Field
            key={index}
            isBare
            label={text[`${kind}Number`]({ number: index + 1 })}
            placeholder={text.addReason}
            maxLength={LIMITS.reasonLength}
            value={reason}
            onValue={(typed) =>
              onChange({ reasons: { ...reasons, [kind]: reasons[kind].toSpliced(index, 1, typed) } })
            }
          />
        ))}
      </div>
    </div>
  ));
}
