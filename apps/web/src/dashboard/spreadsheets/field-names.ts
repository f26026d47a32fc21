import { type ImportField, withOptionNames } from '#contracts';
import { screenText } from '../../language/text.js';

const atPlace = screenText('placeFieldNames');
const options = screenText('readingOptions');

/** The server labels a stage's or centre's field with its id, and the screens go by its name. */
export function fieldNameOf({ field, label }: ImportField, stageName: (id: string) => string): string {
  const [head, ...place] = field.split('.');
  return place.length > 0 && Object.hasOwn(atPlace, head)
    ? atPlace[head as keyof typeof atPlace]({ place: stageName(place.join('.')) })
    : label;
}

/** A note or a reason, with each option called what its control on this page is. */
export const withControlNames = (message: string): string =>
  withOptionNames(
    message,
    (option) => options.theOption({ option }),
    (option) => options.theOption({ option: `“${options[option]}”` }),
  );
