import { escapedInList, unescapedInList } from '#contracts';
import { type Phrase, phrases } from '#language';
import { inEveryLanguage } from './translations.js';
import { type FieldSpec, keyOf } from './vocabulary.js';

const text = phrases('sheetHeader');

const PREFIX = 'details.';
const HEADER = /^(?:details?|detalhes?)\s*[:.]\s*(\S.*)$/is;

export const detailHeader = (name: string): Phrase => text.detail({ name });

/** Finds the name in a header such as `Detail: colour`, in any language. */
export function detailNames(): (header: string) => string | undefined {
  const literal = (words: string): string => words.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const translated = inEveryLanguage(detailHeader('\0')).map((header) => {
    const [before, after] = header.split('\0').map(literal);
    return new RegExp(`^${before}\\s*(\\S.*)${after}$`, 'is');
  });
  const patterns = [HEADER, ...translated];
  return (header) => patterns.find((pattern) => pattern.test(header))?.exec(header)?.[1];
}

const FOR_THE_FLOOR =
  /^(colou?r(s|way|es)?|cor(es)?|size(s|range|breakdown)?|tam(anhos?)?|grade|numeracao|tallas?|talles?|(production|order)?(notes?|remarks?|comments?|instructions)|obs|observac(ao|oes|ion|iones)|notas|comentarios?)$/;

/** Colour, sizes and notes. Any other column is a detail only if it is mapped, so that prices stay off the floor. */
export const isForTheFloor = (header: string): boolean => FOR_THE_FLOOR.test(keyOf(header));

export const detailField = (name: string): string => PREFIX + escapedInList(name);

export const detailOfField = (field: string): string | undefined =>
  field.startsWith(PREFIX) ? unescapedInList(field.slice(PREFIX.length)) : undefined;

/** Details have no fixed list, so each sheet adds the fields that it uses. */
export function detailSpecs(fields: Iterable<string>): FieldSpec[] {
  return [...fields].flatMap((field): FieldSpec[] => {
    const name = detailOfField(field);
    if (name === undefined) return [];
    return [{ field, label: detailHeader(name), type: isForTheFloor(name) ? 'remark' : 'text', names: '' }];
  });
}
