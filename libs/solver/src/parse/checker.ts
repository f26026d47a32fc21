import type { z } from 'zod';
import { joined, phrases, type Text, ruleOf } from '#language';
import type { Problem } from '../model.js';
import { isOwnField } from './own-fields.js';
import { isRecord } from './schemas.js';
import { fieldOf, named, nameOf, show, subjects } from './subjects.js';

const text = phrases('solverProblem');
const values = phrases('value');

export const MOST_FAULTS = 100;
const MOST_NAMES_SHOWN = 30;

/** The ids that a field may name. */
export interface Names {
  /** `resources` are centres, and stages without any. */
  kind: 'stages' | 'places' | 'resources' | 'centres' | 'parts';
  /** That of `centres`. */
  stage?: Text;
  ids: { has(id: string): boolean; keys(): Iterable<string> };
}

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
  readonly faults: Text[] = [];

  /** In a plain problem, some fields with our names are the user's own: see `isOwnField`. */
  constructor(private readonly isPlain: boolean) {}

  get isFull(): boolean {
    return this.faults.length >= MOST_FAULTS;
  }

  refuse(owner: Text, field: PropertyKey[], value: unknown, rule: Text): void {
    const subject = fieldOf(owner, field);
    const fault =
      value === undefined
        ? text.missing({ subject, rule })
        : text.wrong({ subject, value: show(value), rule });
    this.faults.push(joined([fault], ' ', joined([rule])));
  }

  check<Value>(
    schema: z.ZodType<Value>,
    input: unknown,
    owner: Text,
    field: PropertyKey[] = [],
  ): Value | undefined {
    const result = schema.safeParse(input);
    if (result.success) return result.data;
    for (const { path, message } of result.error.issues.slice(0, MOST_FAULTS)) {
      const value = path.reduce((at, key) => (at as Record<PropertyKey, unknown> | undefined)?.[key], input);
      const inStage = path[0] === 'stages' && path.length > 1;
      const index = path[1] as number;
      const who = inStage ? nameOf(subjects.stage, (input as Problem).stages[index], index) : owner;
      this.refuse(who, [...field, ...path.slice(inStage ? 2 : 0)], value, ruleOf(message));
    }
    return undefined;
  }

  checkName(name: string, { kind, stage = '', ids }: Names, owner: Text, field: PropertyKey[]): boolean {
    if (ids.has(name)) return true;
    if (this.isFull) return false;
    const known = [...ids.keys()];
    const list = joined(known.slice(0, MOST_NAMES_SHOWN).map(show), ', ');
    const count = known.length - MOST_NAMES_SHOWN;
    const names = count > 0 ? values.andMore({ list, count }) : list;
    const hint = known.length > 0 ? text.knownNames({ kind, stage, names }) : text.noNames({ kind, stage });
    this.faults.push(text.unknownName({ subject: fieldOf(owner, field), kind, name: show(name), hint }));
    return false;
  }

  /** Checks a record's entries, and its keys if `names` is given. */
  checkKeyed(
    record: Record<string, unknown> | null | undefined,
    entry: z.ZodType,
    names: Names | undefined,
    owner: Text,
    field: PropertyKey[],
  ): void {
    if (!record) return;
    for (const [key, value] of Object.entries(record)) {
      if (!names || this.checkName(key, names, owner, field))
        this.check(entry, value, owner, [...field, key]);
    }
  }

  /** Other fields are the user's own and are ignored, but a misspelt one would silently change the plan. */
  checkSpelling(input: unknown, schema: Pick<z.ZodObject, 'shape'>, owner: Text): void {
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
      if (meant) this.faults.push(text.misspeltField({ subject: owner, field: show(key), meant }));
    }
  }

  checkUnique(seen: Map<string, number>, kind: Text, name: string, index: number): void {
    const earlier = seen.get(name);
    if (earlier === undefined) seen.set(name, index);
    else
      this.faults.push(
        text.duplicateId({ subject: named(kind, name), first: earlier + 1, second: index + 1 }),
      );
  }

  /** The well-formed items of a list in which each has an id of its own. */
  checkList<Item extends { id: string }>(
    items: unknown[],
    schema: z.ZodType<Item> & Pick<z.ZodObject, 'shape'>,
    kind: Text,
    checkMore?: (item: Item, owner: Text, given: unknown) => void,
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
