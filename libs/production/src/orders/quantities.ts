import { butIs, type Fault, fault } from '#contracts';
import { type Phrase, phrases, type Text } from '#language';
import { maxOf } from '../collections.js';
import { type LotSizing, type Plant, productOf } from '../plant.js';
import { type Quantity, tidy } from '../units.js';

const text = phrases('quantity');
const fieldText = phrases('field');

/** How an order's units are counted. */
export interface QuantityRules {
  decimals: number;
  unit: string | null;
  shortfallTolerance: number;
  yield: number;
  lotSize?: LotSizing;
}

/** The order's own setting, else its product's, else the plant's. */
export function quantityRulesOf(
  plant: Plant,
  terms: { product?: string; shortfallTolerance?: number; lotSize?: LotSizing | null },
): QuantityRules {
  const product = terms.product === undefined ? undefined : productOf(plant, terms.product);
  return {
    decimals: product?.decimals ?? plant.decimals ?? 0,
    unit: product?.unit ?? plant.unit ?? null,
    shortfallTolerance:
      terms.shortfallTolerance ?? product?.shortfallTolerance ?? plant.shortfallTolerance ?? 0,
    yield: product?.yield ?? 1,
    lotSize: terms.lotSize ?? product?.lotSize ?? plant.lotSize,
  };
}

const finest = new WeakMap<Plant, number>();

/** What an event may have while its order's product is not known. */
export function mostDecimalsOf(plant: Plant): number {
  const most =
    finest.get(plant) ?? maxOf(plant.products, ({ decimals = 0 }) => decimals, plant.decimals ?? 0);
  finest.set(plant, most);
  return most;
}

export const fitsDecimals = (quantity: Quantity, decimals: number): boolean =>
  Number.isInteger(quantity) || Number(quantity.toFixed(decimals)) === quantity;

function roundedUp(quantity: number, decimals: number): Quantity {
  return tidy(Math.ceil(tidy(quantity * 10 ** decimals)) / 10 ** decimals);
}

/** The units to start so that this many come out good. */
export function grossOf(quantity: Quantity, rules: Pick<QuantityRules, 'yield' | 'decimals'>): Quantity {
  return rules.yield === 1 ? quantity : roundedUp(quantity / rules.yield, rules.decimals);
}

/** `2.5 m`, or the bare number where there is no unit. */
export const amountOf = (count: Quantity, unit: string | undefined): Text | number =>
  unit ? text.inUnit({ count, unit }) : count;

export function quantityFaults(
  field: string,
  quantity: Quantity | undefined,
  decimals: number,
  { mayBeZero = false } = {},
): Fault[] {
  if (quantity === undefined) return [];
  const refuse = (rule: Phrase): Fault[] => [fault(field, butIs(rule, quantity))];
  if (quantity <= 0 && !mayBeZero) return refuse(fieldText.tooSmall({ limit: 1 / 10 ** decimals }));
  if (fitsDecimals(quantity, decimals)) return [];
  return refuse(decimals === 0 ? fieldText.notWhole : text.tooManyDecimals({ limit: decimals }));
}

export const lotSizeFaults = (field: string, size: LotSizing | null | undefined, decimals: number): Fault[] =>
  (['max', 'multiple'] as const).flatMap((name) =>
    quantityFaults(`${field}.${name}`, size?.[name], decimals),
  );
