import { DEFAULT_LANGUAGE } from './catalogue.js';
import type { Naming } from './mention.js';
import { type Phrase, say, type Text } from './phrase.js';

type Said = Text | readonly Text[];

/** Fields of English text, beside the phrases that they were made from. */
export type Worded<Fields extends Record<string, Said>> = {
  -readonly [Field in keyof Fields]: Fields[Field] extends Text ? string : string[];
};

interface Carrier {
  phrases?: { isWorded: true; of: Record<string, Said> };
}

const isList = (said: Said): said is readonly Text[] => Array.isArray(said);

const sayAll = (said: Said, language: string, naming?: Naming): string | string[] =>
  isList(said) ? said.map((text) => say(text, language, naming)) : say(said, language, naming);

/**
 * Spread into a record, it gives the record its texts in English, for logs and programs, and keeps their phrases
 * under `phrases`, for `inLanguage`. A record takes one call, with its main text first.
 */
export function worded<Fields extends Record<string, Said>>(fields: Fields): Worded<Fields> {
  const record: Record<string, unknown> = {};
  for (const [field, said] of Object.entries(fields)) record[field] = sayAll(said, DEFAULT_LANGUAGE);
  record.phrases = { isWorded: true, of: fields };
  return record as Worded<Fields>;
}

/** For passing a record's text on. One that was stored without its phrase stays English. */
export function phraseOf<Field extends string>(record: Record<Field, string>, field: Field): Text;
export function phraseOf<Field extends string>(
  record: Record<Field, readonly string[]>,
  field: Field,
): Text[];
export function phraseOf(record: Record<string, unknown>, field: string): unknown {
  return (record as Carrier).phrases?.of[field] ?? record[field];
}

/** Its `message` is English, and `phraseOf(error, 'message')` is in any language. */
export class WordedError extends Error {
  constructor(message: Text, options?: ErrorOptions) {
    super(say(message), options);
    // Not enumerable, so that a log has the error once.
    Object.defineProperty(this, 'phrases', { value: { isWorded: true, of: { message } } });
  }
}

const codeOf = (text: Text): Phrase['code'] => (typeof text === 'string' ? 'other' : text.code);

/** A stage or a detail may be called "phrases" too. Only `worded` makes one that says it is its own. */
const isCarrier = (record: Carrier): record is Required<Carrier> => record.phrases?.isWorded === true;

function translated(
  { phrases, ...record }: Required<Carrier>,
  language: string,
  naming?: Naming,
): Record<string, unknown> {
  const result: Record<string, unknown> = record;
  for (const [field, said] of Object.entries(phrases.of)) {
    if (isList(said)) result[`${field.replace(/s$/, '')}Codes`] = said.map(codeOf);
    else result['code' in result ? `${field}Code` : 'code'] = codeOf(said);
    try {
      if (naming || language !== DEFAULT_LANGUAGE) result[field] = sayAll(said, language, naming);
    } catch {
      // Another release stored it, with other messages or values. Its English still stands.
    }
  }
  return result;
}

/**
 * A value as it leaves the program. Each `worded` text is in the language, with its code in place of its phrase:
 * `code` for a record's first text, `adviceCode` for a further `advice`, and `noteCodes` for a list of `notes`.
 * What holds no such text is shared, not copied.
 * @param naming for a person, who gets what the texts mention by its day or name
 */
export function inLanguage<T>(value: T, language = DEFAULT_LANGUAGE, naming?: Naming): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    let copy: unknown[] | undefined;
    for (let at = 0; at < value.length; at++) {
      const entry: unknown = inLanguage(value[at], language, naming);
      if (entry !== value[at]) (copy ??= value.slice() as unknown[])[at] = entry;
    }
    return (copy ?? value) as T;
  }
  if (ArrayBuffer.isView(value)) return value;
  const given = value as Record<string, unknown>;
  let record: Record<string, unknown> = isCarrier(given) ? translated(given, language, naming) : given;
  for (const field in record) {
    const entry = inLanguage(record[field], language, naming);
    if (typeof entry === 'object' && entry !== record[field]) record = { ...record, [field]: entry };
  }
  return record as T;
}
