import type { ReactElement } from 'react';
import { defineText } from '../../language/text.js';
import { Choice, Field, NumberField } from '../../ui/field.js';
import { type SectionProps, WEEKDAYS } from './plant-form.js';

const text = defineText({
  period: ['A period is', 'Um período é'],
  shift: ['A shift', 'Um turno'],
  'half-day': ['Half a day', 'Meio dia'],
  day: ['A day', 'Um dia'],
  week: ['A week', 'Uma semana'],
  none: ['A plain number, with no calendar', 'Só um número, sem calendário'],
  rollMode: ['The plan rolls', 'O período vira'],
  manual: ['By hand', 'Manualmente'],
  clock: ['By the clock', 'Pelo relógio'],
  periodMinutes: ['Minutes in a period', 'Minutos de um período'],
  start: ['First day', 'Primeiro dia'],
  startHint: ['Today, if left empty', 'Hoje, se ficar vazio'],
  hours: [
    'Working hours. Leave a day empty if the plant is closed.',
    'Horário de trabalho. Deixe vazio o dia em que a fábrica fecha.',
  ],
  hoursForm: ['Such as 07:00-11:30, 12:30-16:00', 'Por exemplo 07:00-11:30, 12:30-16:00'],
  closed: ['Closed', 'Fechado'],
  holidays: ['Holidays', 'Feriados'],
  holidaysHint: [
    'Dates or ranges, such as 2027-04-21, 2027-12-24..2028-01-02',
    'Datas ou intervalos, como 2027-04-21, 2027-12-24..2028-01-02',
  ],
  mon: ['Monday', 'Segunda'],
  tue: ['Tuesday', 'Terça'],
  wed: ['Wednesday', 'Quarta'],
  thu: ['Thursday', 'Quinta'],
  fri: ['Friday', 'Sexta'],
  sat: ['Saturday', 'Sábado'],
  sun: ['Sunday', 'Domingo'],
});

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
