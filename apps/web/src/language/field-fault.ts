import { clockTime, plainDate } from './format.js';
import { screenText } from './text.js';

const text = screenText('fieldFault');

function boundOf(bound: string): string {
  // A bound may be another field's date, whose year is still being typed.
  if (!/^\d{4}-/.test(bound)) return bound;
  return bound.includes('T') ? `${plainDate(bound)}, ${clockTime(`${bound}Z`, 'UTC')}` : plainDate(bound);
}

/** What the browser finds wrong with a field. It would say so in its own language, which may not be the screen's. */
export function fieldFault({ validity, min, max, title }: HTMLInputElement): string | undefined {
  if (validity.badInput) return text.partDate;
  if (validity.valueMissing) return text.missing;
  if (validity.patternMismatch) return `${text.form} ${title}`.trim();
  if (validity.rangeUnderflow) return text.earliest({ bound: boundOf(min) });
  return validity.rangeOverflow ? text.latest({ bound: boundOf(max) }) : undefined;
}
