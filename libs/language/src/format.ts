import { IntlMessageFormat } from 'intl-messageformat';
import { hasArguments } from './arguments.js';

export type NumberWriter = (value: number) => string;

const decimalWriters = new Map<string, NumberWriter>();

/** With the language's decimal mark, and no rounding or grouping: many numbers are periods, rows or limits. */
export function decimalWriter(language: string): NumberWriter {
  let write = decimalWriters.get(language);
  if (!write) {
    const parts = language === 'en' ? [] : new Intl.NumberFormat(language).formatToParts(1.5);
    const mark = parts.find(({ type }) => type === 'decimal')?.value ?? '.';
    write = (value) => String(value).replace('.', mark);
    decimalWriters.set(language, write);
  }
  return write;
}

const pluralRules = new Map<string, Intl.PluralRules>();

function rulesOf(language: string): Intl.PluralRules {
  if (!pluralRules.has(language)) pluralRules.set(language, new Intl.PluralRules(language));
  return pluralRules.get(language)!;
}

const compiled = new WeakMap<NumberWriter, Map<string, IntlMessageFormat>>();

function compile(message: string, language: string, write: NumberWriter): IntlMessageFormat {
  if (!compiled.has(write)) compiled.set(write, new Map());
  const known = compiled.get(write)!;
  const key = `${language} ${message}`;
  if (!known.has(key)) {
    const formatters = {
      getNumberFormat: () => ({ format: write }) as Intl.NumberFormat,
      getDateTimeFormat: (...options: ConstructorParameters<typeof Intl.DateTimeFormat>) =>
        new Intl.DateTimeFormat(...options),
      getPluralRules: () => rulesOf(language),
    };
    known.set(key, new IntlMessageFormat(message, language, undefined, { formatters, ignoreTag: true }));
  }
  return known.get(key)!;
}

/** Values are never read as part of the message, so users' text stays text. */
export function format(
  message: string,
  language: string,
  values: Record<string, string | number>,
  write: NumberWriter,
): string {
  if (!hasArguments(message)) return message;
  const prepared: Record<string, string | object> = {};
  for (const [name, value] of Object.entries(values)) {
    // The library would write a bare number as JavaScript does. A plural can still count this one.
    prepared[name] =
      typeof value === 'number' ? { valueOf: () => value, toString: () => write(value) } : value;
  }
  return compile(message, language, write)
    .formatToParts<object>(prepared)
    .map(({ value }) => (value as { toString: () => string }).toString())
    .join('');
}
