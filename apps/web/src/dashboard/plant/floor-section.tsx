import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Check, Choice, Field, NumberField, WholeField } from '../../ui/field.js';
import { LotSizeFields } from '../parts/lot-size-fields.js';
import type { QuantityRules, SectionProps } from './plant-form.js';
import { OperatorFields, ReasonFields } from './terminal-lists.js';

const text = screenText('floorSection');

export function FloorSection({ form, onChange }: SectionProps): ReactElement {
  const { rules, stages } = form;
  const setRule = (changes: Partial<QuantityRules>): void => onChange({ rules: { ...rules, ...changes } });
  return (
    <>
      <h3>{text.quantities}</h3>
      <div className="fields thirds">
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
        <NumberField
          label={words.tolerance}
          hint={words.toleranceHint}
          max={100}
          placeholder="0"
          value={rules.tolerance}
          onValue={(tolerance) => setRule({ tolerance })}
        />
      </div>
      <div className="fields halves">
        <LotSizeFields value={rules} hint={text.lotHint} onChange={setRule} />
      </div>
      <h3>{text.lists}</h3>
      <Choice
        label={text.flow}
        value={form.flow}
        options={[
          ['fixed', text.fixed],
          ['direct', text.direct],
        ]}
        onValue={(flow) => onChange({ flow })}
      />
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
      <h3>{text.aliases}</h3>
      <div className="fields halves">
        {stages.map((row) => (
          <Field
            key={row.key}
            label={text.aliasesOf({ stage: row.name || row.id })}
            value={row.aliases}
            onValue={(aliases) =>
              onChange({ stages: stages.map((each) => (each === row ? { ...row, aliases } : each)) })
            }
          />
        ))}
      </div>
      <ReasonFields form={form} onChange={onChange} />
      <OperatorFields form={form} onChange={onChange} />
    </>
  );
}
