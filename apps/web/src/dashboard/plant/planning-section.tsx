import type { ReactElement } from 'react';
import { LIMITS, PLANNING_METHODS } from '#contracts';
import { screenText } from '../../language/text.js';
import { Choice, type FieldProps, NumberField, WholeField } from '../../ui/field.js';
import { Folded } from './controls/buttons.js';
import type { PlanningFigure, PlanningForm } from './form/planning.js';
import { blankPlant, type SectionProps } from './plant-form.js';

const text = screenText('planningSection');
const labels = screenText('settingLabels');

const SECONDS = { min: 0.01, max: 600 };

export function PlanningSection({ form: { planning }, onChange }: SectionProps): ReactElement {
  const usual = blankPlant('', '').planning;
  const edit = (changes: Partial<PlanningForm>): void => onChange({ planning: { ...planning, ...changes } });
  const bind = (name: PlanningFigure): FieldProps => ({
    label: labels[name],
    hint: text[name],
    placeholder: usual[name] || text.noLimit,
    value: planning[name],
    onValue: (value) => edit({ [name]: value }),
  });
  return (
    <Folded isUsed={JSON.stringify(planning) !== JSON.stringify(usual)} label={text.add}>
      <div className="fields halves">
        <WholeField {...bind('maxEarliness')} min={0} />
        <WholeField {...bind('maxLateness')} min={0} />
        <WholeField {...bind('maxSpan')} max={LIMITS.span} />
        <NumberField {...bind('moveCost')} />
        <NumberField {...bind('rollSeconds')} {...SECONDS} />
        <NumberField {...bind('replanSeconds')} {...SECONDS} />
        <Choice
          label={labels.method}
          value={planning.method}
          options={PLANNING_METHODS.map((method) => [method, method === 'auto' ? text.auto : method])}
          onValue={(method) => edit({ method })}
        />
      </div>
    </Folded>
  );
}
