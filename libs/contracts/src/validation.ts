import type { z } from 'zod';
import { quote } from './words.js';

export interface Fault {
  field: string;
  message: string;
}

export type Checked<T> = { ok: true; value: T } | { ok: false; faults: Fault[] };

const MOST_FAULTS = 20;
const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function bound(word: string, limit: number | bigint, origin: string): string {
  if (origin === 'string') return `must have ${word} ${limit} characters`;
  return origin === 'array' ? `must have ${word} ${limit} entries` : `must be ${word} ${limit}`;
}

function cause(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.expected === 'string' && typeof issue.input === 'number') return 'must be text, in quotes';
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'too_small':
      if (issue.minimum === 1 && ['string', 'array'].includes(issue.origin)) return 'must not be empty';
      return bound(issue.inclusive ? 'at least' : 'more than', issue.minimum, issue.origin);
    case 'too_big':
      return bound('at most', issue.maximum, issue.origin);
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}`;
    case 'invalid_key':
      return 'is not a valid name here';
    default:
      return undefined;
  }
}

function fieldName(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\p{L}\p{N}_-]{1,64}$/u.test(String(key)) ? `.${String(key)}` : `[${quote(String(key))}]`;
  };
  return path.map(step).join('').replace(/^\./, '');
}

function faultsOf(issue: z.core.$ZodIssue, prefix: readonly PropertyKey[]): Fault[] {
  const path = [...prefix, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ field: fieldName([...path, key]), message: 'is not a known field' }));
  }
  const field = fieldName(path);
  if (issue.input === undefined && issue.code !== 'custom') return [{ field, message: 'is missing' }];
  // A rule over several fields gets the whole object as its input, and quotes values itself.
  const isWhole = typeof issue.input === 'object' && issue.input !== null && issue.code !== 'invalid_type';
  const isBare = isWhole || issue.input === undefined || issue.code === 'invalid_key';
  return [{ field, message: isBare ? issue.message : `${issue.message}, but is ${quote(issue.input)}` }];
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
  const result = schema.safeParse(input, { reportInput: true, error: cause });
  if (result.success) return { ok: true, value: result.data };
  const faults = result.error.issues.slice(0, MOST_FAULTS).flatMap((issue) => faultsOf(issue, prefix));
  return { ok: false, faults: faults.slice(0, MOST_FAULTS) };
}

export function describeFaults(faults: readonly Fault[], whole = 'the input'): string {
  return faults.map(({ field, message }) => `${field || whole} ${message}`).join('; ');
}

/** Goes no deeper than `most`, so that no depth of input can overflow the stack. */
export function isNestedDeeperThan(value: unknown, most: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return most === 0 || Object.values(value).some((entry) => isNestedDeeperThan(entry, most - 1));
}
