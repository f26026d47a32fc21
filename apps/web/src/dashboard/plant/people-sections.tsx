import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, NumberField, Segments, WholeField } from '../../ui/field.js';
import { BankSection } from './bank-section.js';
import { AddButton } from './controls/buttons.js';
import { EntryTable } from './controls/entry-table.js';
import { PlacesButton } from './controls/places-button.js';
import { blankPerson, type PersonRow } from './form/people.js';
import { withoutRow, withRow } from './form/rows.js';
import { placeNames } from './form/stages.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('polyvalentSection');
const LISTS = { people: screenText('peopleList'), operators: screenText('operatorList') };

function PersonTable({ form, onChange, list }: SectionProps & { list: keyof typeof LISTS }): ReactElement {
  const [rows, listText, places] = [form[list], LISTS[list], placeNames(form.stages)];
  const edit = (row: PersonRow, changes: Partial<PersonRow>): void =>
    onChange({ [list]: withRow(rows, row, changes) });
  const label = (field: string, row: PersonRow): string =>
    listText.of({ field, number: rows.indexOf(row) + 1 });
  return (
    <EntryTable
      label={listText.title}
      rows={rows}
      textsOf={(row) => [row.id, row.name, ...row.places.map((key) => places.get(key))]}
      labelOf={label}
      onRemove={(row) => onChange({ [list]: withoutRow(rows, row) })}
      addLabel={listText.add}
      isFull={rows.length >= LIMITS[list]}
      onAdd={() => onChange({ [list]: [...rows, blankPerson()] })}
      columns={[
        {
          head: words.name,
          cell: (row) => (
            <Field
              label={label(words.name, row)}
              isBare
              required={row.id.trim() === ''}
              maxLength={LIMITS.textLength}
              value={row.name}
              onValue={(name) => edit(row, { name })}
            />
          ),
        },
        {
          head: text.badge,
          cell: (row) => (
            <Field
              label={label(text.badge, row)}
              isBare
              // Absences name a person by it.
              readOnly={list === 'people' && !!row.stored}
              placeholder={words.optional}
              maxLength={LIMITS.idLength}
              value={row.id}
              onValue={(id) => edit(row, { id })}
            />
          ),
        },
        {
          head: listText.places,
          cell: (row) => (
            <PlacesButton
              label={label(listText.places, row)}
              hint={listText.placesHint}
              none={listText.noPlace}
              stages={form.stages}
              value={row.places}
              onValue={(chosen) => edit(row, { places: chosen })}
            />
          ),
        },
      ]}
    />
  );
}

export const OperatorsSection = (props: SectionProps): ReactElement => (
  <PersonTable {...props} list="operators" />
);

export function PolyvalentSection(props: SectionProps): ReactElement {
  const { form, onChange } = props;
  const choose = (pool: 'workers' | 'people'): void =>
    onChange({ pool, ...(pool === 'people' && form.people.length === 0 && { people: [blankPerson()] }) });
  if (form.pool === 'none') {
    return (
      <div className="row">
        <AddButton label={text.addWorkers} onClick={() => choose('workers')} />
        <AddButton label={text.addPeople} onClick={() => choose('people')} />
      </div>
    );
  }
  return (
    <>
      <div className="row spread">
        <Segments
          label={text.kind}
          value={form.pool}
          options={[
            ['workers', text.anyone],
            ['people', text.named],
          ]}
          onValue={choose}
        />
        <button type="button" className="quiet" onClick={() => onChange({ pool: 'none' })}>
          {text.remove}
        </button>
      </div>
      <div className="fields halves">
        {form.pool === 'workers' && (
          <WholeField
            label={text.workers}
            required
            min={0}
            value={form.workers}
            onValue={(workers) => onChange({ workers })}
          />
        )}
        <NumberField
          label={text.minutesPerWorker}
          required
          value={form.minutesPerWorker}
          onValue={(minutesPerWorker) => onChange({ minutesPerWorker })}
        />
      </div>
      {form.pool === 'people' && <PersonTable {...props} list="people" />}
    </>
  );
}

/** A new plant is asked about both in one step. */
export const FlexibleSection = (props: SectionProps): ReactElement => (
  <>
    <h3>{text.workers}</h3>
    <PolyvalentSection {...props} />
    <h3>{text.bank}</h3>
    <BankSection {...props} />
  </>
);
