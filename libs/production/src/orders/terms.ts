import { isDeepStrictEqual } from 'node:util';
import { type Fault, fault, LIMITS, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import type { Operation } from '../plant.js';
import { type ByStage, mapStages, type Minutes, type Quantity, tidy } from '../units.js';
import { parkedFor } from './notices.js';
import {
  type Change,
  type Life,
  type Parked,
  type PlacedOrder,
  type Placement,
  type Split,
} from './order.js';
import { byTime, compareStamps } from './stamps.js';

const text = phrases('split');

/** An order after all its changes and splits. */
export interface Terms extends Omit<Placement, 'minutes' | 'operations'> {
  /** Its own minutes and operations, by the unit, so that they follow a change of quantity. Its product stays. */
  unitMinutes?: ByStage<Minutes>;
  unitOperations?: ByStage<Operation[]>;
  weight: number;
  revision: number;
  /** The units that were split off since the quantity was last given. */
  splitOff: Quantity;
}

export interface AppliedSplit {
  split: Split;
  /** Just before it. */
  terms: Terms;
}

/** How an order came by its terms. */
export interface Amendments {
  terms: Terms;
  /** Those that apply. */
  changes: Change[];
  splits: AppliedSplit[];
  parked: Parked[];
  /** Some change has really altered its work or its tolerance, and not only said them again. */
  isWorkAltered: boolean;
}

export const WORK_FIELDS = ['product', 'minutes', 'operations', 'centres', 'leadMinutes', 'family'] as const;

export const givesWork = (change: Change): boolean =>
  WORK_FIELDS.some((field) => change[field] !== undefined);

export const scaledOperations = (
  operations: ByStage<Operation[]>,
  factor: number,
  round = (minutes: Minutes): Minutes => minutes,
): ByStage<Operation[]> =>
  mapStages(operations, (list) => list.map(({ id, minutes }) => ({ id, minutes: round(minutes * factor) })));

function withOwnWork(terms: Terms, { product, minutes, operations }: Partial<Placement>): Terms {
  if (minutes) {
    terms.unitMinutes = mapStages(minutes, (total) => total / terms.quantity);
    terms.unitOperations &&= Object.fromEntries(
      Object.entries(terms.unitOperations).filter(([stage]) => !Object.hasOwn(minutes, stage)),
    );
  } else if (product !== undefined) terms.unitMinutes = undefined;
  if (operations) terms.unitOperations = scaledOperations(operations, 1 / terms.quantity);
  return terms;
}

export function placedTerms(placed: Placement): Terms {
  const { minutes, operations, weight = 1, ...fields } = placed;
  return withOwnWork({ weight, revision: 0, splitOff: 0, unitMinutes: undefined, ...fields }, placed);
}

function amend(terms: Terms, change: Change): Terms {
  const { minutes, operations, stamp, ...fields } = change;
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const amended: Terms = { ...terms, ...Object.fromEntries(given) };
  if (change.quantity !== undefined) amended.splitOff = 0;
  if (amended.product !== terms.product) amended.unitOperations &&= undefined;
  return withOwnWork(amended, change);
}

const workFieldsOf = (terms: Terms): unknown[] => [
  terms.product,
  terms.unitMinutes,
  terms.unitOperations,
  terms.leadMinutes,
  terms.shortfallTolerance,
];

export const takesAllUnits = (split: Pick<Split, 'quantity'>, { quantity }: Terms): Phrase | undefined =>
  split.quantity >= quantity
    ? text.takesAllUnits({ ordered: quantity, quantity: split.quantity })
    : undefined;

export const isTaken = (into: string): Phrase => text.idTaken({ id: quote(into) });

export const TOO_DEEP = text.tooDeep({ limit: LIMITS.splitDepth });

export const isTooDeep = ({ origin }: Life): boolean => (origin?.generation ?? 0) >= LIMITS.splitDepth;

function whyNotSplit(split: Split, terms: Terms, life: Life): Fault | undefined {
  if (isTooDeep(life)) return fault('data.order', TOO_DEEP);
  if (life.blockedSplits?.includes(split.into)) return fault('data.into', isTaken(split.into));
  const tooMany = takesAllUnits(split, terms);
  return tooMany && fault('data.quantity', tooMany);
}

/**
 * Changes apply by revision, not by arrival, so each field ends at the highest revision that gives it.
 * A split takes from the quantity as it was at its time, and a later quantity is for what is left.
 */
export function amendmentsOf({ placed, changes: all, life }: PlacedOrder): Amendments {
  const first = placedTerms(placed);
  if (all.length === 0 && !life.splits)
    return { terms: first, changes: all, splits: [], parked: [], isWorkAltered: false };
  const changes = all
    .filter(({ revision }) => revision >= first.revision)
    .sort((a, b) => a.revision - b.revision || compareStamps(a.stamp, b.stamp));
  const result: Amendments = { terms: first, changes, splits: [], parked: [], isWorkAltered: false };
  const waiting = life.splits?.toSorted(byTime) ?? [];
  const splitBefore = (at: number): void => {
    while (waiting.length > 0 && waiting[0].at < at) {
      const [[split], { terms }] = [waiting.splice(0, 1), result];
      const reason = whyNotSplit(split, terms, life);
      if (reason) result.parked.push(parkedFor(split, [reason]));
      else {
        result.splits.push({ split, terms });
        const [quantity, splitOff] = [terms.quantity - split.quantity, terms.splitOff + split.quantity].map(
          tidy,
        );
        result.terms = { ...terms, quantity, splitOff };
      }
    }
  };
  for (const change of changes) {
    splitBefore(change.stamp.at);
    const before = result.terms;
    result.terms = amend(before, change);
    result.isWorkAltered ||= !isDeepStrictEqual(workFieldsOf(before), workFieldsOf(result.terms));
  }
  splitBefore(Infinity);
  return result;
}

export const termsOf = (order: PlacedOrder): Terms => amendmentsOf(order).terms;
