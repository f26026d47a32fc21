import { type Phrase, phrases } from '#language';
import { inEveryLanguage } from './translations.js';
import type { FieldSpec } from './vocabulary.js';

const text = phrases('sheetHeader');

const PREFIX = 'details.';
const HEADER = /^(?:details?|detalhes?)\s*[:.]\s*(\S.*)$/is;

export const detailHeader = (name: string): Phrase => text.detail({ name });

/** Finds the name in a header such as `Detail: colour`, in any language. No other header is taken for a detail. */
export function detailNames(): (header: string) => string | undefined {
  const literal = (words: string): string => words.trimEnd().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const translated = inEveryLanguage(detailHeader('\0')).map((header) => {
    const [before, after] = header.split('\0').map(literal);
    return new RegExp(`^${before}\\s*(\\S.*)${after}$`, 'is');
  });
  const patterns = [HEADER, ...translated];
  return (header) => patterns.find((pattern) => pattern.test(header))?.exec(header)?.[1];
}

/** The option `columns` has a use of its own for commas and equals signs. */
export const detailField = (name: string): string => PREFIX + name.replace(/[,=%]/g, encodeURIComponent);

export const detailOfField = (field: string): string | undefined =>
  field.startsWith(PREFIX)
    ? field.slice(PREFIX.length).replace(/%2C|%3D|%25/g, decodeURIComponent)
    : undefined;

/** Details have no fixed list, so each sheet adds the fields that it uses. */
export function detailSpecs(fields: Iterable<string>): FieldSpec[] {
  return [...fields].flatMap((field): FieldSpec[] => {
    const name = detailOfField(field);
    return name === undefined ? [] : [{ field, label: detailHeader(name), type: 'text', names: '' }];
  });
}
