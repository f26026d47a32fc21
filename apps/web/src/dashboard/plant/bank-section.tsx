import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, NumberField, WholeField } from '../../ui/field.js';
import { AddButton, Folded } from './controls/buttons.js';
import { type BankForm, typedBank } from './form/bank.js';
import { withEntry } from './form/by-place.js';
import { placeNames } from './form/stages.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('bankSection');
const labels = screenText('settingLabels');

export function BankSection({ form: { bank, stages }, onChange }: SectionProps): ReactElement {
  if (!bank) return <AddButton label={text.add} onClick={() => onChange({ bank: typedBank(undefined) })} />;
  const edit = (changes: Partial<BankForm>): void => onChange({ bank: { ...bank, ...changes } });
  return (
    <>
      <div className="fields">
        <NumberField
          label={labels.maxPerPeriod}
          required
          value={bank.maxPerPeriod}
          onValue={(maxPerPeriod) => edit({ maxPerPeriod })}
        />
        <WholeField
          label={labels.settleEvery}
          placeholder={text.never}
          value={bank.settleEvery}
          onValue={(settleEvery) => edit({ settleEvery })}
        />
        <NumberField
          label={labels.overtime}
          hint={text.overtimeHint}
          placeholder={words.optional}
          value={bank.overtime}
          onValue={(overtime) => edit({ overtime })}
        />
      </div>
      <div className="row spread">
        <Check
          label={labels.buildAhead}
          checked={bank.buildAhead ?? false}
          onValue={(isOn) => edit({ buildAhead: isOn || undefined })}
        />
        <button type="button" className="quiet" onClick={() => onChange({ bank: undefined })}>
          {text.remove}
        </button>
      </div>
      <Folded isUsed={bank.opening.size > 0} label={text.addOpening}>
        <fieldset>
          <legend>{text.opening}</legend>
          <div className="fields">
            {[...placeNames(stages)].map(([key, name]) => (
              <NumberField
                key={key}
                label={name}
                min={-LIMITS.minutes}
                placeholder="0"
                value={bank.opening.get(key) ?? ''}
                onValue={(minutes) => edit({ opening: withEntry(bank.opening, key, minutes) })}
              />
            ))}
          </div>
        </fieldset>
      </Folded>
    </>
  );
}
