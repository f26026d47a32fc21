import type { Problem } from '../model.js';
import { mustBePlanned, NONE, OUT, stayLength, type BaseInstance, type Orders } from './instance.js';

/** What is left of an order's risk with each further period of slack. */
const RISK_DECAY = 0.6;
const RISKY_PERIODS = 12;
/** In lightest weights: all that a batch can draw from the bank. Below 1, so that it is drawn to avoid lateness. */
const COST_OF_A_FULL_DRAW = 0.9;
/** In lightest weights. Near the limit a period then costs more than a large order's room is worth to others. */
const LIMIT_WEIGHT = 100;

/** What the first goal counts besides tardiness. */
export interface Costs {
  moveCost: number;
  /** At a roll, a move to an earlier period is free. */
  chargesEarlierMoves: boolean;
  /** For a weight of 1, by periods of slack. Late orders pay the first entry, and slack past the last is free. */
  risk: Float64Array;
  /** For one minute drawn from the bank. */
  overtimeCost: number;
  maxLateness: number;
  /** The weight with which `risk` also counts towards that limit. */
  limitWeight: number;
}

export function costsOf(
  { goal, hoursBank, stages, maxLateness = Infinity }: Problem,
  { weight }: Pick<Orders, 'weight'>,
): Costs {
  const lightest =
    weight.reduce((least, each) => (each > 0 && (each < least || least === 0) ? each : least), 0) || 1;
  const fullDraw = goal && hoursBank && !hoursBank.buildAhead ? hoursBank.maxPerPeriod * stages.length : 0;
  const riskCost = goal?.riskCost ?? 0;
  return {
    moveCost: goal?.moveCost ?? 0,
    chargesEarlierMoves: goal?.kind === 'replan',
    risk: Float64Array.from(
      { length: riskCost > 0 ? RISKY_PERIODS : 0 },
      (_, slack) => riskCost * RISK_DECAY ** slack,
    ),
    overtimeCost: fullDraw > 0 ? (COST_OF_A_FULL_DRAW * lightest) / fullDraw : 0,
    maxLateness,
    limitWeight: riskCost > 0 && maxLateness < Infinity ? LIMIT_WEIGHT * lightest : 0,
  };
}

/** The same problem with tardiness as its only cost. */
export function withTardinessOnly<T extends BaseInstance>(instance: T): T {
  return { ...instance, moveCost: 0, risk: new Float64Array(0), limitWeight: 0, overtimeCost: 0 };
}

export function costIsTardiness({ moveCost, risk, overtimeCost }: BaseInstance): boolean {
  return moveCost === 0 && risk.length === 0 && overtimeCost === 0;
}

/** Negative if the order is early. An order that an open horizon leaves out is not late. */
function latenessAt({ overflow, due }: BaseInstance, order: number, period: number): number {
  return period !== OUT ? period - due[order] : overflow > 0 ? overflow - due[order] : -Infinity;
}

export function tardinessAt(instance: BaseInstance, order: number, period: number): number {
  return instance.weight[order] * Math.max(0, latenessAt(instance, order, period));
}

/** Periods past `maxLateness`. */
export function periodsOverLimit(instance: BaseInstance, order: number, period: number): number {
  return Math.max(0, latenessAt(instance, order, period) - instance.maxLateness);
}

function withRisk(risk: Float64Array, lateness: number): number {
  if (lateness > 0) return lateness + risk[0];
  return -lateness < risk.length ? risk[Math.abs(lateness)] : 0;
}

/**
 * Tardiness and its risk, for a weight of 1. It never falls as lateness grows. An order that need not start soon has
 * no risk yet: later rolls plan it again, and no other should be made late today for its margin.
 */
export function delayCost(instance: BaseInstance, order: number, lateness: number): number {
  const { risk, due } = instance;
  const isNear = risk.length > 0 && due[order] - stayLength(instance, order) < risk.length;
  return isNear ? withRisk(risk, lateness) : Math.max(0, lateness);
}

export function delayCostAt(instance: BaseInstance, order: number, period: number): number {
  const lateness = latenessAt(instance, order, period);
  return instance.weight[order] * delayCost(instance, order, lateness) + limitRiskAt(instance, lateness);
}

/** The risk of passing `maxLateness` on the floor, which is the same for every weight. */
export function limitRiskAt({ risk, limitWeight, maxLateness }: BaseInstance, lateness: number): number {
  return limitWeight > 0 ? limitWeight * withRisk(risk, Math.min(0, lateness - maxLateness)) : 0;
}

export function isMove({ previous }: BaseInstance, order: number, period: number): boolean {
  return previous[order] !== NONE && previous[order] !== period;
}

export function isChargedMove(instance: BaseInstance, order: number, period: number): boolean {
  const previous = instance.previous[order];
  if (previous === NONE || previous === period) return false;
  return instance.chargesEarlierMoves || period === OUT || (previous !== OUT && period > previous);
}

export function moveCostAt(instance: BaseInstance, order: number, period: number): number {
  return isChargedMove(instance, order, period) ? instance.moveCost : 0;
}

/** An order's share of `Score.cost`. */
export function costAt(instance: BaseInstance, order: number, period: number): number {
  return delayCostAt(instance, order, period) + moveCostAt(instance, order, period);
}

/** The same with the goals before it, at a price that no cost outweighs: for comparing moves. */
export function burdenAt(instance: BaseInstance, order: number, period: number): number {
  const breaches =
    period === OUT && mustBePlanned(instance, order)
      ? instance.horizon + 1 + periodsOverLimit(instance, order, instance.horizon)
      : periodsOverLimit(instance, order, period);
  return costAt(instance, order, period) + breaches * instance.prohibitiveCost;
}
