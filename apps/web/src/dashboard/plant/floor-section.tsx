import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, Field, WholeField } from '../../ui/field.js';
import { LotSizeFields } from '../parts/lot-size-fields.js';
import { Folded } from './controls/buttons.js';
import { REASON_KINDS } from './form/floor.js';
import type { QuantityRules } from './form/quantity-rules.js';
import { nameOf, withRow } from './form/rows.js';
import type { SectionProps } from './plant-form.js';
import { ReasonFields } from './reason-fields.js';

const text = screenText('floorSection');

export function FloorSection({ form, onChange }: SectionProps): ReactElement {
  const { rules, stages } = form;
  const setRule = (changes: Partial<QuantityRules>): void => onChange({ rules: { ...rules, ...changes } });
  return (
    <>
      <h3>{text.quantities}</h3>
      <div className="fields">
        <Field
          label={words.unit}
          hint={text.unitHint}
          maxLength={LIMITS.idLength}
          value={rules.unit}
          onValue={(unit) => setRule({ unit })}
        />
        <WholeField
          label={words.decimals}
          min={0}
          max={LIMITS.decimals}
          placeholder="0"
          value={rules.decimals}
          onValue={(decimals) => setRule({ decimals })}
        />
        <LotSizeFields value={rules} hint={text.lotHint} onChange={setRule} />
      </div>
      <h3>{text.lists}</h3>
      <div className="fields halves level">
        <Check
          label={text.marksDormant}
          checked={form.marksDormant}
          onValue={(marksDormant) => onChange({ marksDormant })}
        />
        <WholeField
          label={text.dormantAfter}
          disabled={!form.marksDormant}
          placeholder="5"
          value={form.dormantAfter}
          onValue={(dormantAfter) => onChange({ dormantAfter })}
        />
      </div>
      <Folded isUsed={REASON_KINDS.some((kind) => form.reasons[kind].length > 0)} label={text.addReasons}>
        <ReasonFields form={form} onChange={onChange} />
      </Folded>
      <Folded isUsed={stages.some(({ aliases }) => aliases !== '')} label={text.addAliases}>
        <h3>{text.aliases}</h3>
        <div className="fields halves">
          {stages.map((row) => (
            <Field
              key={row.key}
              label={text.aliasesOf({ stage: nameOf(row) })}
              value={row.aliases}
              onValue={(aliases) => onChange({ stages: withRow(stages, row, { aliases }) })}
            />
          ))}
        </div>
      </Folded>
    </>
  );
}
