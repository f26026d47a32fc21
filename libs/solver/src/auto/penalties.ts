import { EPSILON } from '../core/grid.js';

// Each pair runs from the start of a round to its end. Costs are in typical weights.
const TEMPERATURE = [0.08, 0.025];
const STIFFNESS = [0.1, 3];
/** Of the rise, and so about the share of the time for which a tight limit is broken. */
const FALL = [0.2, 0.03];
const CLOSING = { rise: 3, hardening: 0.03, hardeningARound: 50, softening: 0.998 };
/** Of the price that thermal noise in the load stands for. */
const RISE = 0.012;
const PULL = 0.003;
const PROPORTION = 0.7;
const UNHURRIED_SWEEPS = 6_000;
const MOST_HASTE = 30;

/** Four times the change in the square of a limit's excess when it is relieved of some minutes. */
export function strain(excess: number, relief: number): number {
  const before = excess + Math.abs(excess);
  const after = excess - relief + Math.abs(excess - relief);
  return after * after - before * before;
}

/** How the penalties stand and move at one moment of a round, for a typical order's minutes. */
export interface PenaltySettings {
  temperature: number;
  stiffness: number;
  /** Added to the price of a broken limit, and taken from that of a kept one. */
  rise: number;
  fall: number;
  /** Those steps grow by this share of the price. */
  proportion: number;
  /** The price also follows the excess itself, at this rate. */
  pull: number;
  /** The rate at which a broken limit stiffens beyond the others. */
  hardening: number;
}

/** `closing` is for a round that is near its end and has not been feasible. */
export function penaltySettingsAt(
  progress: number,
  { heat, agitation }: { heat: number; agitation: number },
  sweeps: number,
  closing: boolean,
): PenaltySettings {
  const between = ([from, to]: number[]): number => from * (to / from) ** progress;
  const temperature = heat * between(TEMPERATURE);
  const stiffness = heat * between(STIFFNESS);
  // A short round has fewer steps in which to find the prices, so it takes longer ones.
  const haste = Math.min(MOST_HASTE, Math.max(1, UNHURRIED_SWEEPS / sweeps));
  const rise = Math.max(haste, agitation) * RISE * Math.sqrt(temperature * stiffness);
  return {
    temperature,
    stiffness,
    rise: closing ? CLOSING.rise * rise : rise,
    fall: closing ? 0 : rise * between(FALL),
    proportion: PROPORTION / Math.max(1, heat) ** 3,
    pull: closing ? 0 : PULL * haste * stiffness * (1 - progress),
    hardening: closing ? Math.min(1, CLOSING.hardening + CLOSING.hardeningARound / sweeps) : 0,
  };
}

/**
 * Augmented Lagrangian penalties (Rockafellar 1973) on a set of limits, which repeat by stage. Each is a parabola that starts a
 * `margin` below the limit, so that its slope at the limit is the limit's price. Soft parabolas let orders flow
 * as the prices direct; stiff ones pack the last minutes.
 */
export class Penalties {
  /** For one minute. */
  readonly price: Float64Array;
  /** Of `strain`. */
  readonly weight: Float64Array;
  readonly margin: Float64Array;
  private readonly hardness: Float64Array;

  /** `left` holds the minutes left under each limit; only the first `count` are real. */
  constructor(
    readonly left: Float64Array,
    private readonly count: number,
    private readonly typicalMinutes: Float64Array,
  ) {
    this.price = new Float64Array(left.length);
    this.weight = new Float64Array(left.length);
    this.margin = new Float64Array(left.length);
    this.hardness = new Float64Array(count);
  }

  reset(priceOf: (limit: number) => number): void {
    for (let limit = 0; limit < this.count; limit++) this.price[limit] = priceOf(limit);
    this.hardness.fill(1);
  }

  adapt({ stiffness, rise, fall, pull, hardening, proportion }: PenaltySettings): void {
    const { left, price, weight, margin, hardness, typicalMinutes } = this;
    for (
      let limit = 0, stage = 0;
      limit < this.count;
      limit++, stage = stage + 1 === typicalMinutes.length ? 0 : stage + 1
    ) {
      const perMinute = 1 / typicalMinutes[stage];
      const isBroken = left[limit] < -EPSILON;
      const step =
        (isBroken ? rise : -fall) * (1 + proportion * price[limit] * typicalMinutes[stage]) -
        pull * left[limit] * perMinute;
      price[limit] = Math.max(0, price[limit] + step * perMinute);
      if (isBroken) hardness[limit] = Math.min(1e6, hardness[limit] * (1 + hardening));
      else if (hardness[limit] > 1) hardness[limit] = Math.max(1, hardness[limit] * CLOSING.softening);
      const curvature = stiffness * perMinute * perMinute;
      weight[limit] = (curvature * hardness[limit]) / 8;
      margin[limit] = price[limit] / (curvature * Math.sqrt(hardness[limit]));
    }
  }
}
