import type { PlantDocument } from '#contracts';
import { randomId } from '../../../browser/random-id.js';
import { shareOf, typedShare } from '../../parts/typed-share.js';
import { componentOf, type LineRow, typedLines } from './bill-lines.js';
import {
  type ByPlace,
  filledIn,
  type IdOf,
  listsOf,
  numbersOf,
  recordOf,
  typedByPlace,
  withEntry,
  withoutEntries,
} from './by-place.js';
import { type QuantityRules, rulesOf, typedRules } from './quantity-rules.js';
import { keyed, type Row } from './rows.js';
import type { StageRow } from './stages.js';
import { required, typed, unlessBlank } from './typed.js';

type Product = PlantDocument['products'][number];

export const TIME_KINDS = ['minutes', 'setupMinutes', 'leadMinutes'] as const;
export type TimeKind = (typeof TIME_KINDS)[number];

export interface OperationRow extends Row {
  stage: string;
  id: string;
  minutes: string;
}

export interface ProductRow extends Row, Record<TimeKind, ByPlace> {
  stored?: Product;
  id: string;
  name: string;
  family: string;
  /** They stand in place of `family`. */
  families: ByPlace;
  rules: QuantityRules & { yield: string };
  /** By stage, the centres that may do its work. A stage that is left out allows all. */
  centres: ReadonlyMap<string, string[]>;
  operations: OperationRow[];
  lines: LineRow[];
}

export const productRow = (stored: Product): ProductRow => ({
  key: stored.id,
  stored,
  id: stored.id,
  name: typed(stored.name),
  family: typeof stored.family === 'string' ? stored.family : '',
  families: typedByPlace(typeof stored.family === 'object' ? stored.family : {}),
  rules: { ...typedRules(stored), yield: typedShare(stored.yield) },
  minutes: typedByPlace(stored.minutes),
  setupMinutes: typedByPlace(stored.setupMinutes),
  leadMinutes: typedByPlace(stored.leadMinutes),
  centres: new Map(Object.entries(stored.centres ?? {})),
  operations: keyed(
    Object.entries(stored.operations ?? {}).flatMap(([stage, steps]) =>
      steps.map(({ id, minutes }) => ({ stage, id, minutes: typed(minutes) })),
    ),
  ),
  lines: keyed(Object.entries(stored.components ?? {}).flatMap(([stage, list]) => typedLines(list, stage))),
});

export const blankProduct = (): ProductRow => ({
  ...productRow({ id: '', minutes: {} }),
  key: randomId(),
  stored: undefined,
});

export function productOf(row: ProductRow, idOf: IdOf): Product {
  const { stored, rules } = row;
  const families = filledIn(row.families).map(([stage, family]) => [stage, family.trim()] as const);
  return {
    ...stored,
    ...rulesOf(rules, stored),
    id: row.id.trim(),
    // A new product's id follows its name, and screens would show the two side by side.
    name: !stored && row.name === row.id ? undefined : unlessBlank(row.name),
    yield: shareOf(rules.yield, stored?.yield),
    family: recordOf(families, idOf) ?? unlessBlank(row.family),
    minutes: numbersOf(row.minutes, idOf) ?? {},
    setupMinutes: numbersOf(row.setupMinutes, idOf),
    leadMinutes: numbersOf(row.leadMinutes, idOf),
    centres: recordOf(
      [...row.centres].map(([stage, centres]) => [stage, centres.map(idOf)]),
      idOf,
    ),
    operations: listsOf(
      row.operations,
      ({ id, minutes }) => ({ id: id.trim(), minutes: required(minutes) }),
      idOf,
    ),
    components: listsOf(row.lines, componentOf, idOf),
  };
}

/** Twelve digits drop binary noise: 0.1 + 0.2 is 0.30000000000000004. */
export const totalOf = (texts: readonly (string | undefined)[]): number =>
  Number(texts.reduce((sum, text) => sum + Number(text ?? 0), 0).toPrecision(12));

/** Where a stage has operations, their minutes stand for its own. */
export function operationMinutes({ operations }: ProductRow, { key }: StageRow): number | undefined {
  const steps = operations.filter(({ stage }) => stage === key);
  return steps.length > 0 ? totalOf(steps.map(({ minutes }) => minutes)) : undefined;
}

/** So do the minutes of its centres. */
export function centreMinutes({ minutes }: ProductRow, { centres }: StageRow): number | undefined {
  return totalOf(centres.map(({ key }) => minutes.get(key))) || undefined;
}

/** Any one centre now does what several shared: all their minutes, after the longest of their set-ups. */
export function atAnyOneCentre(
  row: ProductRow,
  stage: StageRow,
): Pick<ProductRow, 'minutes' | 'setupMinutes'> {
  const keys = stage.centres.map(({ key }) => key);
  const working = keys.filter((key) => Number(row.minutes.get(key)) > 0);
  const [minutes, setupMinutes] = [withoutEntries(row.minutes, keys), withoutEntries(row.setupMinutes, keys)];
  if (working.length === 0) return { minutes, setupMinutes };
  const setups = working.map((key) => Number(row.setupMinutes.get(key) || setupMinutes.get(stage.key) || 0));
  return {
    minutes: withEntry(minutes, stage.key, typed(centreMinutes(row, stage))),
    setupMinutes: withEntry(setupMinutes, stage.key, typed(Math.max(...setups) || undefined)),
  };
}

/** Only these can take components. */
export const stagesWorkingOn = (row: ProductRow, stages: readonly StageRow[]): StageRow[] =>
  stages.filter(
    (stage) =>
      (operationMinutes(row, stage) ?? centreMinutes(row, stage) ?? Number(row.minutes.get(stage.key))) > 0 ||
      Number(row.setupMinutes.get(stage.key)) > 0,
  );
