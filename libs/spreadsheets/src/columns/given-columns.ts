import { type Layout, quote } from '#contracts';
import { phrases } from '#language';
import { columnIndex, unreadable } from '../file/grid.js';
import { detailField, detailOfField } from './details.js';
import type { Headers } from './headers.js';
import { hasManyColumns } from './order-fields.js';
import { keyOf } from './vocabulary.js';

const file = phrases('sheetFile');

/** The fields that a person has named, by column. Null means that the column is to be ignored. */
export type GivenColumns = Map<number, string | null>;

function fromOption(option: string, headers: readonly string[], known: Headers): GivenColumns {
  const given: GivenColumns = new Map();
  for (const pair of option.split(',').filter((each) => each.trim() !== '')) {
    const [, name, wanted] = /^(.+)=([^=]+)$/s.exec(pair)?.map((part) => part.trim()) ?? [];
    if (name === undefined) throw unreadable(file.badMapping({ pair: quote(pair) }));
    const isLetter = /^[A-Z]{1,2}$/.test(name) && columnIndex(name) < headers.length;
    const column = isLetter
      ? columnIndex(name)
      : headers.findIndex((header) => keyOf(header) === keyOf(name));
    if (column < 0) throw unreadable(file.unknownColumn({ column: quote(name) }));
    const detail = wanted === 'details' ? headers[column] : detailOfField(wanted);
    if (detail && known.kind === 'orders') {
      given.set(column, detailField(detail));
      continue;
    }
    const spec = [wanted, `minutes.${wanted}`]
      .flatMap((id) => known.fields.filter(({ field }) => field === id))
      .at(0);
    if (!spec && wanted !== 'ignore') {
      const fields =
        known.fields.map(({ field }) => field).join(', ') + (known.kind === 'orders' ? ', details.NAME' : '');
      throw unreadable(file.unknownField({ field: quote(wanted), fields }));
    }
    given.set(column, spec?.field ?? null);
  }
  return given;
}

export function occurrenceOf(headers: readonly string[], column: number): number {
  const key = keyOf(headers[column]);
  return headers.slice(0, column).filter((header) => keyOf(header) === key).length;
}

/** Reads the option `columns`, over what is remembered. A field that the plant no longer has is forgotten. */
export function givenColumns(
  option: string,
  remembered: Layout['columns'],
  headers: readonly string[],
  known: Headers,
): GivenColumns {
  const given = fromOption(option, headers, known);
  const taken = new Set(given.values());
  const isFree = (field: string): boolean =>
    (hasManyColumns(field) || !taken.has(field)) &&
    (detailOfField(field) !== undefined || known.fields.some((spec) => spec.field === field));
  const keys = remembered.length > 0 ? headers.map(keyOf) : [];
  for (const { header, occurrence, field } of remembered) {
    const key = keyOf(header);
    const column = [...keys.keys()].filter((each) => keys[each] === key).at(occurrence);
    if (column !== undefined && !given.has(column) && (field === null || isFree(field)))
      given.set(column, field);
  }
  return given;
}
