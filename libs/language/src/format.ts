import { IntlMessageFormat } from 'intl-messageformat';
import { hasArguments } from './arguments.js';

export type NumberWriter = (value: number) => string;

/** Makes the value for a key once. */
function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, make(key)).get(key)!;
}

/** With the language's decimal mark, and no rounding or grouping: many numbers are periods, rows or limits. */
export const decimalWriter = remembered((language: string): NumberWriter => {
  if (language === 'en') return String;
  const parts = new Intl.NumberFormat(language).formatToParts(1.5);
  const mark = parts.find(({ type }) => type === 'decimal')?.value ?? '.';
  return (value) => String(value).replace('.', mark);
});

const pluralRulesOf = remembered((language: string) => new Intl.PluralRules(language));

const compiled = remembered((write: NumberWriter) =>
  remembered((language: string) => {
    const formatters = {
      getNumberFormat: () => ({ format: write }) as Intl.NumberFormat,
      getDateTimeFormat: () => new Intl.DateTimeFormat(language),
      getPluralRules: () => pluralRulesOf(language),
    };
    return remembered(
      (message: string) =>
        new IntlMessageFormat(message, language, undefined, { formatters, ignoreTag: true }),
    );
  }),
);

/** The library would write a bare number as JavaScript does. A plural can still count this one. */
class Figure {
  constructor(
    private readonly value: number,
    private readonly write: NumberWriter,
  ) {}

  valueOf(): number {
    return this.value;
  }

  toString(): string {
    return this.write(this.value);
  }
}

/** Values are never read as part of the message, so users' text stays text. */
export function format(
  message: string,
  language: string,
  values: Record<string, string | number>,
  write: NumberWriter,
): string {
  if (!hasArguments(message)) return message;
  const prepared: Record<string, string | Figure> = {};
  for (const name in values) {
    const value = values[name];
    prepared[name] = typeof value === 'number' ? new Figure(value, write) : value;
  }
  let text = '';
  for (const { value } of compiled(write)(language)(message).formatToParts<Figure>(prepared))
    text += value.toString();
  return text;
}
