import { type ReactElement, useState } from 'react';
import { randomId } from '../../browser/random-id.js';
import { plainDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Choice, Field, type FieldProps, NumberField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { DraftDialog } from './controls/draft-dialog.js';
import { EntryTable } from './controls/entry-table.js';
import {
  daysAfter,
  type HolidayRow,
  type OverrideRow,
  overridesThrough,
  withOverrides,
} from './form/calendar.js';
import { withoutRow, withRow } from './form/rows.js';
import { placeNames } from './form/stages.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('calendarDays');
const calendarText = screenText('calendarSection');

type Props = Omit<SectionProps, 'isNew'>;

const WINDOWS = String.raw`\s*(\d?\d:\d\d ?[\-–] ?\d?\d:\d\d\s*([,;]\s*|$))*`;
const LONGEST_RANGE_DAYS = 366;

export const HoursField = (props: FieldProps): ReactElement => (
  <Field placeholder={calendarText.closed} pattern={WINDOWS} title={calendarText.hoursForm} {...props} />
);

const DateField = (props: FieldProps): ReactElement => <Field type="date" max="9998-12-31" {...props} />;

const isDate = (typed: string): boolean => /^\d{4}-/.test(typed);

const LastDayField = ({ first, ...props }: FieldProps & { first: string }): ReactElement => (
  <DateField
    {...props}
    {...(isDate(first) && { min: first, max: daysAfter(first, LONGEST_RANGE_DAYS - 1) })}
  />
);

const dateTexts = (...dates: string[]): string[] =>
  dates.filter(isDate).flatMap((date) => [date, plainDate(date)]);

export function Holidays({ form: { holidays }, onChange }: Props): ReactElement {
  const edit = (row: HolidayRow, changes: Partial<HolidayRow>): void =>
    onChange({ holidays: withRow(holidays, row, changes) });
  const label = (field: string, row: HolidayRow): string =>
    text.ofHoliday({ field, number: holidays.indexOf(row) + 1 });
  return (
    <div className="stack dates">
      {holidays.length > 0 && <h3>{text.holidays}</h3>}
      <EntryTable
        label={text.holidays}
        rows={holidays}
        textsOf={({ from, to }) => dateTexts(from, to)}
        labelOf={label}
        onRemove={(row) => onChange({ holidays: withoutRow(holidays, row) })}
        addLabel={text.addHoliday}
        onAdd={() => onChange({ holidays: [...holidays, { key: randomId(), from: '', to: '' }] })}
        columns={[
          {
            head: text.date,
            cell: (row) => (
              <DateField
                label={label(text.date, row)}
                isBare
                required
                value={row.from}
                onValue={(from) => edit(row, { from })}
              />
            ),
          },
          {
            head: text.last,
            cell: (row) => (
              <LastDayField
                label={label(text.last, row)}
                isBare
                first={row.from}
                value={row.to}
                onValue={(to) => edit(row, { to })}
              />
            ),
          },
        ]}
      />
    </div>
  );
}

function OverrideDialog({ form, onChange, onClose }: Props & { onClose: () => void }): ReactElement {
  const [{ last, ...first }, setDraft] = useState({ date: '', last: '', place: '', hours: '', minutes: '' });
  const bind = (field: 'last' | keyof typeof first): { value: string; onValue: (value: string) => void } => ({
    value: { ...first, last }[field],
    onValue: (value) => setDraft({ ...first, last, [field]: value }),
  });
  const add = (): void => {
    const added = overridesThrough(form, first, last);
    if (added.length === 0) throw new InputFault(text.notWorked);
    onChange({ overrides: withOverrides(form.overrides, added) });
  };
  return (
    <DraftDialog title={text.addOverride} onDone={add} onClose={onClose}>
      <div className="fields halves">
        <DateField label={text.date} required {...bind('date')} />
        <LastDayField label={text.last} hint={text.lastHint} first={first.date} {...bind('last')} />
      </div>
      <Choice
        label={text.place}
        options={[['', text.wholePlant], ...placeNames(form.stages)]}
        {...bind('place')}
      />
      {first.place === '' ? (
        <HoursField label={text.hours} hint={text.hoursHint} {...bind('hours')} />
      ) : (
        <NumberField label={text.minutes} hint={text.minutesHint} required {...bind('minutes')} />
      )}
    </DraftDialog>
  );
}

export function Overrides({ form, onChange }: Props): ReactElement {
  const { overrides } = form;
  const [isAdding, setAdding] = useState(false);
  const names = placeNames(form.stages);
  const placeOf = ({ place }: OverrideRow): string => names.get(place) ?? text.wholePlant;
  const edit = (row: OverrideRow, changes: Partial<OverrideRow>): void =>
    onChange({ overrides: withRow(overrides, row, changes) });
  const label = (field: string, row: OverrideRow): string =>
    text.ofOverride({ field, number: overrides.indexOf(row) + 1 });
  return (
    <div className="stack dates">
      {overrides.length > 0 && <h3>{text.overrides}</h3>}
      <EntryTable
        label={text.overrides}
        rows={overrides}
        textsOf={(row) => [...dateTexts(row.date), placeOf(row)]}
        labelOf={label}
        onRemove={(row) => onChange({ overrides: withoutRow(overrides, row) })}
        addLabel={text.addOverride}
        onAdd={() => setAdding(true)}
        columns={[
          {
            head: text.date,
            cell: (row) => (
              <DateField
                label={label(text.date, row)}
                isBare
                required
                value={row.date}
                onValue={(date) => edit(row, { date })}
              />
            ),
          },
          { head: text.place, cell: placeOf },
          {
            head: text.hoursOrMinutes,
            cell: (row) =>
              row.place === '' ? (
                <HoursField
                  label={label(text.hours, row)}
                  isBare
                  value={row.hours}
                  onValue={(hours) => edit(row, { hours })}
                />
              ) : (
                <NumberField
                  label={label(text.minutes, row)}
                  isBare
                  required
                  value={row.minutes}
                  onValue={(minutes) => edit(row, { minutes })}
                />
              ),
          },
        ]}
      />
      {isAdding && <OverrideDialog form={form} onChange={onChange} onClose={() => setAdding(false)} />}
    </div>
  );
}
