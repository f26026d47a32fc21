import type { FieldSpec } from './vocabulary.js';

const PREFIX = 'details.';
const HEADER = /^(?:details?|detalhes?)\s*[:.]\s*(\S.*)$/is;

export const detailHeader = (name: string): string => `Detail: ${name}`;

/** The name in a header such as `Detail: colour`. No other header is taken for a detail. */
export const detailNamedBy = (header: string): string | undefined => HEADER.exec(header)?.[1];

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
