import { screenText } from '../../../language/text.js';

const text = screenText('entryTable');

/** The first few, and how many more there are. */
export function someNames(names: readonly string[], most = 5): string {
  const list = names.slice(0, most).join(', ');
  return names.length > most ? text.andMore({ list, count: names.length - most }) : list;
}
