import type { ReactElement } from 'react';
import { screenText } from '../../language/text.js';
import { Choice, Field, NumberField } from '../../ui/field.js';
import { type SectionProps, WEEKDAYS } from './plant-form.js';

const text = screenText('calendarSection');

const WINDOWS = String.raw`\s*(\d?\d:\d\d ?[\-–] ?\d?\d:\d\d\s*([,;]\s*|$))*`;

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
                <Field
                  key={weekday}
                  label={text[weekday]}
                  placeholder={text.closed}
                  pattern={WINDOWS}
                  title={text.hoursForm}
                  value={form.hours[weekday]}
                  onValue={(windows) => onChange({ hours: { ...form.hours, [weekday]: windows } })}
                />
              ))}
            </div>
          </fieldset>
          <Field
            label={text.holidays}
            hint={text.holidaysHint}
            value={form.holidays}
            onValue={(holidays) => onChange({ holidays })}
          />
        </>
      )}
    </>
  );
}
