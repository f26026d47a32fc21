import type { ReactNode } from 'react';
import type { Month } from '#contracts';
import { number } from '../../language/format.js';
import { locale } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { Panel } from '../parts/layout.js';
import { quantityIn } from './amounts.js';

const text = screenText('dailyOutput');

const partOf = (date: string, options: Intl.DateTimeFormatOptions): string =>
  new Date(date).toLocaleDateString(locale(), { ...options, timeZone: 'UTC' });

/** A list that is drawn as bars, so that every figure can be read aloud and printed. */
export function DailyOutput({ month: { finished, days } }: { month: Month }): ReactNode {
  return finished.map(({ unit }) => {
    const quantities = days.map((day) => quantityIn(day.finished, unit));
    const most = Math.max(...quantities);
    return (
      <Panel key={unit} title={unit === null ? text.title : text.titleIn({ unit })} hint={text.hint}>
        <ol className="day-bars">
          {days.map(({ date }, index) => (
            <li key={date}>
              <time dateTime={date}>
                <small>{partOf(date, { weekday: 'short' })}</small> {partOf(date, { day: 'numeric' })}
              </time>
              <span className="day-bar">
                {number(quantities[index], 1)}
                <span style={{ height: `${(quantities[index] / most) * 84}%` }} />
              </span>
            </li>
          ))}
        </ol>
      </Panel>
    );
  });
}
