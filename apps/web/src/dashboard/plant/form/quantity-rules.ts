import type { PlantDocument } from '#contracts';
import { lotSizeOf, type TypedLotSize, typedLotSize } from '../../parts/typed-lot-size.js';
import { shareOf, typedShare } from '../../parts/typed-share.js';
import { optional, typed, unlessBlank } from './typed.js';

type StoredRules = Pick<PlantDocument, 'unit' | 'decimals' | 'shortfallTolerance' | 'lotSize'>;

/** A plant's, or a product's in their place. Shares are typed in per cent. */
export type QuantityRules = Record<'unit' | 'decimals' | 'tolerance', string> & TypedLotSize;

export const typedRules = ({ unit, decimals, shortfallTolerance, lotSize }: StoredRules): QuantityRules => ({
  ...typedLotSize(lotSize),
  unit: typed(unit),
  decimals: typed(decimals),
  tolerance: typedShare(shortfallTolerance),
});

export const rulesOf = (
  { unit, decimals, tolerance, ...lot }: QuantityRules,
  stored?: StoredRules,
): StoredRules => ({
  lotSize: lotSizeOf(lot),
  unit: unlessBlank(unit),
  decimals: optional(decimals),
  shortfallTolerance: shareOf(tolerance, stored?.shortfallTolerance),
});
