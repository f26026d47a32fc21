import type { z } from 'zod';
import { joined, type Phrase, phraseOf, phrases, ruleOf, say, type Text, worded } from '#language';
import { eitherOf, quote, quoted } from './words.js';

export interface Fault {
  field: string;
  message: string;
}

export type Checked<T> = { ok: true; value: T } | { ok: false; faults: Fault[] };

const MOST_FAULTS = 20;

const text = phrases('field');

const TYPE_RULES: Record<string, Phrase> = {
  string: text.notText,
  number: text.notNumber,
  int: text.notWhole,
  boolean: text.notBoolean,
  array: text.notList,
  object: text.notObject,
  record: text.notObject,
};

export const fault = (field: string, message: Text): Fault => ({ field, ...worded({ message }) });

function tooSmall({ minimum, inclusive, origin }: z.core.$ZodIssueTooSmall): Phrase {
  const limit = Number(minimum);
  if (origin === 'string') return limit === 1 ? text.empty : text.tooShort({ limit });
  if (origin === 'array') return limit === 1 ? text.empty : text.tooFew({ limit });
  return inclusive ? text.tooSmall({ limit }) : text.notAbove({ limit });
}

function tooBig({ maximum, origin }: z.core.$ZodIssueTooBig): Phrase {
  const limit = Number(maximum);
  if (origin === 'string') return text.tooLong({ limit });
  return origin === 'array' ? text.tooMany({ limit }) : text.tooBig({ limit });
}

/** Zod has this for an issue that its schema gives no message. */
const UNWORDED = '?';

/** A message that depends on the input comes in its issue as `params: { phrase }`. */
function cause(issue: z.core.$ZodIssue): Text {
  const own = issue.code === 'custom' ? (issue.params?.phrase as Phrase | undefined) : undefined;
  if (own || issue.message !== UNWORDED) return own ?? ruleOf(issue.message);
  switch (issue.code) {
    case 'invalid_type':
      if (issue.expected === 'string' && typeof issue.input === 'number') return text.unquoted;
      return TYPE_RULES[issue.expected] ?? text.invalid;
    case 'too_small':
      return tooSmall(issue);
    case 'too_big':
      return tooBig(issue);
    case 'invalid_value':
      return text.notOneOf({ values: eitherOf(issue.values.map(quote)) });
    case 'invalid_key':
      return text.badName;
    case 'invalid_format':
      return text.badFormat({ format: issue.pattern ?? issue.format });
    default:
      return text.invalid;
  }
}

function fieldName(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\p{L}\p{N}_-]{1,64}$/u.test(String(key)) ? `.${String(key)}` : `[${quote(String(key))}]`;
  };
  return path.map(step).join('').replace(/^\./, '');
}

/** `must be a number, but is "x"`. */
export function butIs(broken: Text, given: unknown): Phrase {
  // A number gets the reader's decimal mark, or 4.825 would be taken for thousands.
  const value = typeof given === 'number' && Number.isFinite(given) ? given : quoted(given);
  return joined([broken, text.butIs({ value })], ', ');
}

function faultsOf(issue: z.core.$ZodIssue, prefix: readonly PropertyKey[]): Fault[] {
  const path = [...prefix, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => fault(fieldName([...path, key]), text.unknown));
  }
  const field = fieldName(path);
  if (issue.input === undefined && issue.code !== 'custom') return [fault(field, text.missing)];
  // A rule over several fields gets the whole object as its input, and quotes values itself.
  const isWhole = typeof issue.input === 'object' && issue.input !== null && issue.code !== 'invalid_type';
  const isBare = isWhole || issue.input === undefined || issue.code === 'invalid_key';
  return [fault(field, isBare ? cause(issue) : butIs(cause(issue), issue.input))];
}

/** Parses input, or names the field, the value and the cause of each fault. */
export function check<S extends z.ZodType>(
  schema: S,
  input: unknown,
  prefix: readonly PropertyKey[] = [],
): Checked<z.output<S>> {
  // Options slow Zod down, and matter only for faults.
  const plain = schema.safeParse(input);
  if (plain.success) return { ok: true, value: plain.data };
  const result = schema.safeParse(input, { reportInput: true, error: () => UNWORDED });
  if (result.success) return { ok: true, value: result.data };
  const faults = result.error.issues.slice(0, MOST_FAULTS).flatMap((issue) => faultsOf(issue, prefix));
  return { ok: false, faults: faults.slice(0, MOST_FAULTS) };
}

/** Each fault after its field's name, or after `whole` where it has none. The first one gives the code. */
export function faultsPhrase(faults: readonly Fault[], whole: Text = text.input): Phrase {
  const described = faults.map((each) => {
    const message = phraseOf(each, 'message');
    return joined([each.field || whole, message], ' ', joined([message]));
  });
  return joined(described, '; ');
}

export const describeFaults = (faults: readonly Fault[], whole?: Text): string =>
  say(faultsPhrase(faults, whole));

/** Goes no deeper than `most`, so that no depth of input can overflow the stack. */
export function isNestedDeeperThan(value: unknown, most: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return most === 0 || Object.values(value).some((entry) => isNestedDeeperThan(entry, most - 1));
}
