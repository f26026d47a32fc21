import type { ComponentType, ReactElement } from 'react';
import { check, describeFaults, type PlantInput, plantSchema } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, NumberField, WholeField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Table } from '../parts/table.js';
import { CalendarSection } from './calendar-section.js';
import { FloorSection } from './floor-section.js';
import { MachinesSection } from './machines-section.js';
import { placeRows, type SectionProps, slugOf } from './plant-form.js';
import { ProductsSection } from './products-section.js';
import { StagesSection } from './stages-section.js';

export const sectionText = screenText('section');

const text = screenText('sections');

const LOCALES = new Map([
  ['pt-BR', '1.234,5 · 31/12/2027'],
  ['en-GB', '1,234.5 · 31/12/2027'],
  ['en-US', '1,234.5 · 12/31/2027'],
]);

function PlantSection({ form, onChange, isNew }: SectionProps): ReactElement {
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

function People({ form: { people = [], stages } }: Pick<SectionProps, 'form'>): ReactElement {
  const names = new Map(placeRows(stages).map(({ key, id, name }) => [key, name || id]));
  return (
    <Table
      label={text.people}
      rows={people}
      pageSize={10}
      columns={[
        { head: words.person, cell: ({ id, name }) => <strong>{name || id}</strong> },
        {
          head: text.canWorkAt,
          cell: (person) => person.stages.flatMap((id) => names.get(id) ?? []).join(', '),
        },
      ]}
    />
  );
}

function FlexibleSection({ form, onChange }: SectionProps): ReactElement {
  return (
    <>
      <h3>{form.people ? text.people : text.polyvalent}</h3>
      {form.people && <People form={form} />}
      <div className="fields halves">
        {!form.people && (
          <WholeField
            label={text.workers}
            min={0}
            value={form.workers}
            onValue={(workers) => onChange({ workers })}
          />
        )}
        <NumberField
          label={text.minutesPerWorker}
          required={Number(form.workers) > 0 || form.people !== undefined}
          value={form.minutesPerWorker}
          onValue={(minutesPerWorker) => onChange({ minutesPerWorker })}
        />
      </div>
      <h3>{text.bank}</h3>
      <div className="fields halves">
        <NumberField
          label={text.bankMinutes}
          value={form.bankMinutes}
          onValue={(bankMinutes) => onChange({ bankMinutes })}
        />
        <WholeField
          label={text.settleEvery}
          value={form.settleEvery}
          onValue={(settleEvery) => onChange({ settleEvery })}
        />
      </div>
    </>
  );
}

interface Section {
  id: 'plant' | 'stages' | 'calendar' | 'products' | 'flexible' | 'machines' | 'floor';
  Fields: ComponentType<SectionProps>;
  /** The settings that it holds. */
  owns: RegExp;
}

/** The steps of a new plant. */
export const SECTIONS: readonly Section[] = [
  { id: 'plant', Fields: PlantSection, owns: /^(id|name|timeZone|locale)/ },
  { id: 'stages', Fields: StagesSection, owns: /^stages/ },
  { id: 'calendar', Fields: CalendarSection, owns: /^(calendar|periodMinutes)/ },
  { id: 'products', Fields: ProductsSection, owns: /^products/ },
  { id: 'flexible', Fields: FlexibleSection, owns: /^(polyvalent|hoursBank)/ },
];

/** The defaults for machines and the floor suit a new plant, so only its settings ask about them. */
export const ALL_SECTIONS: readonly Omit<Section, 'owns'>[] = [
  ...SECTIONS.slice(0, 2),
  { id: 'machines', Fields: MachinesSection },
  ...SECTIONS.slice(2),
  { id: 'floor', Fields: FloorSection },
];

export function requireValid(document: PlantInput, { owns }: Section): void {
  const checked = check(plantSchema, document);
  const faults = checked.ok ? [] : checked.faults.filter(({ field }) => owns.test(field));
  if (faults.length > 0) throw new InputFault(describeFaults(faults));
}
