import { type Entry, hasArguments } from './arguments.js';
import { DEFAULT_LANGUAGE, type English, englishSection, messageAt } from './catalogue.js';
import { decimalWriter, format } from './format.js';
import { isMention, type Mention, type Naming, resolved } from './mention.js';

/**
 * Something that the server has to say, in no language yet. It is plain data, so it crosses threads and is stored,
 * and each reader gets it in their own language.
 */
export type Phrase =
  | { code: string; values?: Record<string, Text | number> }
  | { code: string; parts: Text[]; separator: string }
  | Mention;

/** A string is the same in every language: an id, a field's name, or what a user wrote. */
export type Text = Phrase | string;

type Server = English['server'];

/** The phrases of one section of the catalogue. Each one's code is `section.key`. */
export function phrases<Section extends keyof Server>(
  section: Section,
): { readonly [Key in keyof Server[Section]]: Entry<Server[Section][Key], Text | number, Phrase> } {
  const entries = Object.entries(englishSection('server', section)).map(([key, message]) => {
    const code = `${section}.${key}`;
    return [key, hasArguments(message) ? (values: object) => ({ code, values }) : { code }];
  });
  return Object.fromEntries(entries) as never;
}

/**
 * Sentences or pieces, one after another. Empty ones are left out.
 * @param main the part that gives the whole its code. Default: the first that has one.
 */
export function joined(
  given: readonly (Text | false | null | undefined)[],
  separator = ' ',
  main?: Phrase,
): Phrase {
  const parts = given.filter((part): part is Text => Boolean(part));
  const { code } = main ?? parts.find((part) => typeof part !== 'string') ?? { code: 'other' };
  return { code, parts, separator };
}

export function valuesIn(
  values: Record<string, Text | number>,
  language: string,
  naming?: Naming,
): Record<string, string | number> {
  const said: Record<string, string | number> = {};
  for (const name in values) {
    const value = values[name];
    said[name] = typeof value === 'object' && value !== null ? say(value, language, naming) : value;
  }
  return said;
}

/** @param naming for a person, who gets what it mentions by its day or name */
export function say(text: Text, language = DEFAULT_LANGUAGE, naming?: Naming): string {
  if (typeof text === 'string') return text;
  if ('parts' in text) return text.parts.map((part) => say(part, language, naming)).join(text.separator);
  if (isMention(text)) return say(resolved(text, language, naming), language, naming);
  const [section, key] = text.code.split('.');
  const message = messageAt(language, 'server', section, key);
  if (message === undefined) throw new Error(`The catalogue has no message ${text.code}.`);
  return format(message, language, valuesIn(text.values ?? {}, language, naming), decimalWriter(language));
}
