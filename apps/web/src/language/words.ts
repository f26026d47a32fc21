import { units } from './format.js';
import { screenText } from './text.js';

/** The words that many screens share: one word for one thing, in each language. */
export const words = screenText('words');

/** A quantity that stands in a sentence: "2.5 kg", or "3 units" where there is no unit. */
export const namedUnits = (value: number, unit?: string | null): string =>
  unit ? units(value, unit) : words.units({ count: value, quantity: units(value) });
