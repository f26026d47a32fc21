import type { ImportField, ImportKind } from '#contracts';
import { screenText } from '../../language/text.js';

const fieldNames = screenText('spreadsheetsFieldNames');

const known = (key: string): string | undefined =>
  Object.hasOwn(fieldNames, key) ? fieldNames[key as keyof typeof fieldNames] : undefined;

/** In the reader's language, or else as the server labels it. A field may end in the id of a stage or centre. */
export function fieldNameOf(
  kind: ImportKind,
  { field, label }: ImportField,
  stageName: (id: string) => string,
): string {
  const [head, ...place] = field.split('.');
  const atPlace = known(head) && `${known(head)}: ${stageName(place.join('.'))}`;
  return known(`${kind} ${field}`) ?? known(field) ?? atPlace ?? label;
}
