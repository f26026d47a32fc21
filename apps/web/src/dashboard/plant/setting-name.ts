import type { PlantInput } from '#contracts';
import { plainDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { nameOf } from './form/rows.js';

const labels = screenText('settingLabels');
const entries = screenText('settingEntries');
const weekdays = screenText('calendarSection');

/** Their keys are the ids of stages or centres, whatever else those may spell. */
const BY_PLACE = [
  'minutes',
  'setupMinutes',
  'leadMinutes',
  'family',
  'centres',
  'operations',
  'components',
  'opening',
];

/** What they hold has a label that says enough. */
const CONTAINERS = ['calendar', 'polyvalent', 'reasons'];

const STEP = /^(?:\[(\d+)\]|\[("(?:[^"\\]|\\.)*")\]|\.?([^.[]+))/;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isIn = <T extends object>(texts: T, key: string): key is string & keyof T => Object.hasOwn(texts, key);

/** An entry goes by its name, id or date, or else by its number. */
function entryName(entry: unknown, index: number): string {
  const { name, id, date, from } = isObject(entry) ? entry : { id: entry };
  const own = [name, id, date, from].find((each): each is string => typeof each === 'string' && each !== '');
  if (own === undefined) return entries.number({ number: index + 1 });
  return /^\d{4}-\d\d-\d\d$/.test(own) && !Number.isNaN(Date.parse(own))
    ? plainDate(own)
    : entries.named({ name: own });
}

/**
 * A fault's field as the planner knows it: `products[3].components.cut[0].quantity` is
 * "Product “Boot” › Bill of materials › Cutting › “leather” › Quantity".
 */
export function settingName(plant: PlantInput, field: string): string {
  const places = plant.stages.flatMap((stage) => [stage, ...(stage.centres ?? [])]);
  const names: string[] = [];
  let [value, last, rest]: [unknown, string, string] = [plant, '', field];
  for (let step = STEP.exec(rest); step; step = STEP.exec(rest)) {
    const [whole, index, quoted, plain] = step as (string | undefined)[];
    const isPlace = BY_PLACE.includes(last) && index === undefined;
    // The rules do not quote an id that has a dot.
    const dotted = isPlace && places.some(({ id }) => rest === `.${id}`) ? rest.slice(1) : undefined;
    const key = dotted ?? index ?? plain ?? (JSON.parse(quoted!) as string);
    rest = dotted ? '' : rest.slice(whole!.length);
    value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
    if (index !== undefined) {
      const name = entryName(value, Number(index));
      if (isIn(entries, last) && last !== 'number' && last !== 'named')
        names.splice(-1, 1, entries[last]({ name }));
      else names.push(name);
    } else if (isPlace) names.push(nameOf(places.find(({ id }) => id === key) ?? { id: key }));
    else if (last === 'hours' && isIn(weekdays, key)) names.push(weekdays[key]);
    else if (!CONTAINERS.includes(key) || rest === '') names.push(isIn(labels, key) ? labels[key] : key);
    last = isPlace || index !== undefined ? '' : key;
  }
  return names.join(' › ');
}
