import { COUNT_UNITS, fold } from '../columns/vocabulary.js';

type Dimension = 'count' | 'mass' | 'length';

const DOZEN = /^(dozens?|doz|dz|dzs?n?|duzias?|docenas?|doc)$/;

/** A ton is left out: it differs from country to country. */
const UNITS: [RegExp, Dimension, number][] = [
  [COUNT_UNITS, 'count', 1],
  [DOZEN, 'count', 12],
  [/^(gross|grosas?|gruesas?)$/, 'count', 144],
  [/^(hundreds?|centos?|cientos?)$/, 'count', 100],
  [/^(thousands?|milheiros?|millar(es)?)$/, 'count', 1000],
  [/^(g|grams?|gram[ao]s?)$/, 'mass', 0.001],
  [/^(kgs?|kilos?|kilograms?|quilos?)$/, 'mass', 1],
  [/^(t|tonnes?|toneladas?)$/, 'mass', 1000],
  [/^(lbs?|pounds?)$/, 'mass', 0.45359237],
  [/^mm$/, 'length', 0.001],
  [/^cm$/, 'length', 0.01],
  [/^(m|mts?|met(er|re|ro)s?)$/, 'length', 1],
];

/** Odoo writes `Dozen(s)`. */
const wordOf = (unit: string): string => fold(unit.replace(/\(e?s\)$/, ''));
const unitNamed = (unit: string): (typeof UNITS)[number] | undefined =>
  UNITS.find(([names]) => names.test(wordOf(unit)));

/**
 * How many of a product's units are in one that it is sold in; undefined if that is not known, as of a box.
 * @param counted the product's unit. With none, it is single pieces or whatever measure the sheet has.
 */
export function unitsIn(sold: string, counted: string | null): number | undefined {
  if (counted !== null && wordOf(sold) === wordOf(counted)) return 1;
  const [, dimension, size = 1] = unitNamed(sold) ?? [];
  if (dimension === undefined) return undefined;
  if (counted === null) return dimension === 'count' ? size : 1;
  // A unit of the plant's own, such as a casting, is counted in pieces.
  const [, own = 'count', ownSize = 1] = unitNamed(counted) ?? [];
  return own === dimension ? size / ownSize : undefined;
}

const BOX = /^(box(es)?|cartons?|cases|caixas?|cajas?|cx)$/;

/** A dozen or a box. */
export const isPackUnit = (unit: string): boolean =>
  unit.length < 12 && [DOZEN, BOX].some((names) => names.test(wordOf(unit)));

/** The unit in a quantity's header, as in `Qty (dozens)`, unless it is single pieces. */
export function unitInHeader(header: string): string | undefined {
  return fold(header).split(' ').find(isPackUnit);
}
