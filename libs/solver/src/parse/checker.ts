import { z } from 'zod';
import type { Problem } from '../model.js';
import { isOwnField } from './own-fields.js';
import { isRecord } from './schemas.js';

export const MOST_FAULTS = 100;
const MOST_NAMES_SHOWN = 30;

/** The ids that a field may name. */
export interface Names {
  kind: string;
  plural: string;
  ids: { has(id: string): boolean; keys(): Iterable<string> };
}

export function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isRecord(value)) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export const nameOf = (kind: string, item: unknown, index: number): string =>
  isRecord(item) && typeof item.id === 'string' && item.id !== ''
    ? `${kind} ${show(item.id)}`
    : `${kind} number ${index + 1}`;

const squashed = (key: string): string => key.toLowerCase().replace(/[^a-z]|s$/g, '');

/** Whether two words differ by one added, lost, changed or swapped letter at most. */
function nearlySame(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restA, restB] = [a.slice(at), b.slice(at)];
  const swapped = restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
  return swapped || restA.slice(1) === restB.slice(1) || restA.slice(1) === restB || restA === restB.slice(1);
}

export class Checker {
  readonly faults: string[] = [];

  /** In a plain problem, some fields with our names are the user's own: see `isOwnField`. */
  constructor(private readonly isPlain: boolean) {}

  get isFull(): boolean {
    return this.faults.length >= MOST_FAULTS;
  }

  refuse(owner: string, field: PropertyKey[], value: unknown, rule: string): void {
    const where = z.core.toDotPath(field);
    const found = value === undefined ? 'missing' : show(value);
    this.faults.push(`${owner}${where && `: ${where}`} is ${found}, but ${rule}.`);
  }

  check<Value>(
    schema: z.ZodType<Value>,
    input: unknown,
    owner: string,
    field: PropertyKey[] = [],
  ): Value | undefined {
    const result = schema.safeParse(input);
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues.slice(0, MOST_FAULTS)) {
      const value = path.reduce((at, key) => (at as Record<PropertyKey, unknown> | undefined)?.[key], input);
      const inStage = path[0] === 'stages' && path.length > 1;
      const index = path[1] as number;
      const who = inStage ? nameOf('Stage', (input as Problem).stages[index], index) : owner;
      this.refuse(who, [...field, ...path.slice(inStage ? 2 : 0)], value, message);
    }
    return undefined;
  }

  checkName(name: string, { kind, plural, ids }: Names, owner: string, field: PropertyKey[]): boolean {
    if (ids.has(name)) return true;
    if (this.isFull) return false;
    const known = [...ids.keys()];
    const shown = known.slice(0, MOST_NAMES_SHOWN).map(show).join(', ');
    const more = known.length > MOST_NAMES_SHOWN ? ` and ${known.length - MOST_NAMES_SHOWN} more` : '';
    const hint = known.length > 0 ? `The ${plural} are ${shown}${more}.` : `There are no ${plural}.`;
    this.faults.push(`${owner}: ${z.core.toDotPath(field)} names the unknown ${kind} ${show(name)}. ${hint}`);
    return false;
  }

  /** Checks a record's entries, and its keys if `names` is given. */
  checkKeyed(
    record: Record<string, unknown> | null | undefined,
    entry: z.ZodType,
    names: Names | undefined,
    owner: string,
    field: PropertyKey[],
  ): void {
    if (!record) return;
    for (const [key, value] of Object.entries(record)) {
      if (!names || this.checkName(key, names, owner, field))
        this.check(entry, value, owner, [...field, key]);
    }
  }

  /** Other fields are the user's own and are ignored, but a misspelt one would silently change the plan. */
  checkSpelling(input: unknown, schema: Pick<z.ZodObject, 'shape'>, owner: string): void {
    if (!isRecord(input)) return;
    for (const key of Object.keys(input)) {
      if (Object.hasOwn(schema.shape, key) || ['height', 'planned'].includes(key)) continue;
      const meant = Object.keys(schema.shape).find(
        (field) =>
          input[field] === undefined &&
          !(this.isPlain && isOwnField(field, input[key])) &&
          (squashed(field) === squashed(key) ||
            (field.length > 5 && nearlySame(squashed(field), squashed(key)))),
      );
      if (meant) this.faults.push(`${owner}: unknown field ${show(key)}. Did you mean "${meant}"?`);
    }
  }

  checkUnique(seen: Map<string, number>, kind: string, name: string, index: number): void {
    const earlier = seen.get(name);
    if (earlier === undefined) seen.set(name, index);
    else
      this.faults.push(
        `${kind} ${show(name)}: duplicate id, used by number ${earlier + 1} and number ${index + 1}.`,
      );
  }

  /** The well-formed items of a list in which each has an id of its own. */
  checkList<Item extends { id: string }>(
    items: unknown[],
    schema: z.ZodType<Item> & Pick<z.ZodObject, 'shape'>,
    kind: string,
    checkMore?: (item: Item, owner: string, given: unknown) => void,
  ): Item[] {
    const seen = new Map<string, number>();
    const checked: Item[] = [];
    for (const [index, given] of items.entries()) {
      if (this.isFull) break;
      const owner = nameOf(kind, given, index);
      const item = this.check(schema, given, owner);
      this.checkSpelling(given, schema, owner);
      if (!item) continue;
      this.checkUnique(seen, kind, item.id, index);
      checkMore?.(item, owner, given);
      checked.push(item);
    }
    return checked;
  }
}
