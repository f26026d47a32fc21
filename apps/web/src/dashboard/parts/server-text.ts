import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import type { PeriodWords } from './period-words.js';

// The server words its texts for programmers too. These put the screens' own names into them.

export const eventNames = screenText('eventNames');

export const fieldNames = screenText('eventFieldNames');

const QUOTED = /("(?:[^"\\]|\\.)*")/;
const EVENT_TYPE = /\bpbc\.[a-z]+\.[a-z]+\b/g;
/** An event's field, or one of an entry in a what-if. */
const NESTED_FIELD =
  /\b(?:data|(?:capacity|overtime|absences|addOrders)\[\d+\])\.(\w+)((?:\.[\p{L}\p{N}_-]+)*)/gu;

const escaped = (literal: string): string => literal.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const nameIn = (names: object, key: string): string | undefined =>
  Object.hasOwn(names, key) ? (names as Record<string, string>)[key] : undefined;

/** What is in double quotes is a user's own text, and stays as it is. */
const outsideQuotes = (message: string, rewrite: (part: string) => string): string =>
  message
    .split(QUOTED)
    .map((part, index) => (index % 2 === 0 ? rewrite(part) : part))
    .join('');

function labelOf(path: string): string | undefined {
  const [field, ...inner] = path.split('.');
  const label = nameIn(fieldNames, field);
  return label && `“${[label, ...inner.map((key) => nameIn(fieldNames, key) ?? key)].join(': ')}”`;
}

/**
 * Calls fields and types of event as the screens do, and gives each period's date beside its number.
 * @param fields those that a refusal lists, which may stand bare at the head of a clause
 */
export function plainText(message: string, when?: PeriodWords, fields: readonly string[] = []): string {
  const period = new RegExp(`\\b${words.periodNumber({ period: '(\\d+)' })}\\b`, 'giu');
  const labelled = (part: string, field: string): string =>
    part.replace(new RegExp(`(?<=^|[:;] )${escaped(field)}(?= )`), () => labelOf(field) ?? field);
  return outsideQuotes(message, (part) =>
    fields
      .reduce(labelled, part)
      .replace(NESTED_FIELD, (whole, field: string, inner: string) => labelOf(field + inner) ?? whole)
      .replace(EVENT_TYPE, (type) => (nameIn(eventNames, type) ? `“${nameIn(eventNames, type)}”` : type))
      .replace(period, (whole, number: string) =>
        when?.hasDate(Number(number)) ? `${whole} (${when.period(Number(number))})` : whole,
      ),
  );
}
