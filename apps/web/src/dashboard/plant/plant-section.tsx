import type { ReactElement } from 'react';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field } from '../../ui/field.js';
import { slugOf } from './form/typed.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('sections');

const LOCALES = new Map([
  ['pt-BR', '1.234,5 · 31/12/2027'],
  ['en-GB', '1,234.5 · 31/12/2027'],
  ['en-US', '1,234.5 · 12/31/2027'],
]);

export function PlantSection({ form, onChange, isNew }: SectionProps): ReactElement {
  const zones = new Set([form.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')]);
  const locales = new Set(['', ...LOCALES.keys(), form.locale]);
  return (
    <div className="fields halves">
      <Field
        label={words.name}
        required={isNew}
        value={form.name}
        onValue={(name) =>
          onChange({ name, ...(isNew && form.id === slugOf(form.name) && { id: slugOf(name) }) })
        }
      />
      <Field
        label={text.id}
        hint={text.idHint}
        required
        readOnly={!isNew}
        value={form.id}
        onValue={(id) => onChange({ id })}
      />
      <Choice
        label={text.zone}
        value={form.timeZone}
        options={[...zones].sort().map((zone) => [zone, zone.replaceAll('_', ' ')])}
        onValue={(timeZone) => onChange({ timeZone })}
      />
      <Choice
        label={text.locale}
        value={form.locale}
        options={[...locales].map((locale) => [locale, LOCALES.get(locale) ?? (locale || text.unset)])}
        onValue={(locale) => onChange({ locale })}
      />
    </div>
  );
}
