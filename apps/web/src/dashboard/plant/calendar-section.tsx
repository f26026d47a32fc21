import type { ReactElement } from 'react';
import { screenText } from '../../language/text.js';
import { Choice, Field, NumberField } from '../../ui/field.js';
import { Holidays, HoursField, Overrides } from './calendar-days.js';
import { WEEKDAYS } from './form/calendar.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('calendarSection');

export function CalendarSection({ form, onChange }: SectionProps): ReactElement {
  const hasCalendar = form.period !== 'none';
  return (
    <>
      <div className="fields">
        <Choice
          label={text.period}
          value={form.period}
          options={(['shift', 'half-day', 'day', 'week', 'none'] as const).map((period) => [
            period,
            text[period],
          ])}
          onValue={(period) => onChange({ period })}
        />
        <Choice
          label={text.rollMode}
          value={form.rollMode}
          options={(['manual', 'clock'] as const).map((mode) => [mode, text[mode]])}
          onValue={(rollMode) => onChange({ rollMode })}
        />
        {hasCalendar ? (
          <Field
            label={text.start}
            hint={text.startHint}
            type="date"
            value={form.start}
            onValue={(start) => onChange({ start })}
          />
        ) : (
          <NumberField
            label={text.periodMinutes}
            required
            value={form.periodMinutes}
            onValue={(periodMinutes) => onChange({ periodMinutes })}
          />
        )}
      </div>
      {hasCalendar && (
        <>
          <fieldset>
            <legend>{text.hours}</legend>
            <div className="fields week">
              {WEEKDAYS.map((weekday) => (
                <HoursField
                  key={weekday}
                  label={text[weekday]}
                  value={form.hours[weekday]}
                  onValue={(windows) => onChange({ hours: { ...form.hours, [weekday]: windows } })}
                />
              ))}
            </div>
          </fieldset>
          <Holidays form={form} onChange={onChange} />
          <Overrides form={form} onChange={onChange} />
        </>
      )}
    </>
  );
}
