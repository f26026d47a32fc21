import { EPSILON } from '../core/grid.js';
import { K } from './knobs.js';

/** Four times the change in the square of a limit's excess when it is relieved of some minutes. */
export function strain(excess: number, relief: number): number {
  const before = excess + Math.abs(excess);
  const after = excess - relief + Math.abs(excess - relief);
  return after * after - before * before;
}

/** How the penalties stand and move at one moment of a round, for a typical order's minutes. */
export interface Climate {
  temperature: number;
  stiffness: number;
  /** Added to the price of a broken limit, and taken from that of a kept one. */
  rise: number;
  fall: number;
  /** The price also follows the excess itself, at this rate. */
  pull: number;
  /** The rate at which a broken limit stiffens beyond the others. */
  hardening: number;
}

/** `closing` is for a round that is near its end and has not been feasible. */
export function climateAt(progress: number, agitation: number, closing: boolean): Climate {
  const between = (from: number, to: number): number => from * (to / from) ** progress;
  const temperature = between(K.T0, K.T1);
  const stiffness = between(K.r0, K.r1);
  const rise = agitation * K.up * Math.sqrt(temperature * stiffness);
  return {
    temperature,
    stiffness,
    rise: closing ? K.cup * rise : rise,
    fall: closing ? 0 : rise * between(K.d0, K.d1),
    pull: closing ? 0 : K.eta * stiffness * (1 - progress),
    hardening: closing ? K.grow : 0,
  };
}

/**
 * Augmented Lagrangian penalties on a set of limits, which repeat by stage. Each is a parabola that starts a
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

  adapt({ stiffness, rise, fall, pull, hardening }: Climate): void {
    const { left, price, weight, margin, hardness, typicalMinutes } = this;
    for (
      let limit = 0, stage = 0;
      limit < this.count;
      limit++, stage = stage + 1 === typicalMinutes.length ? 0 : stage + 1
    ) {
      const perMinute = 1 / typicalMinutes[stage];
      const isBroken = left[limit] < -EPSILON;
      const step = (isBroken ? rise : -fall) - pull * left[limit] * perMinute;
      price[limit] = Math.max(0, price[limit] + step * perMinute);
      if (isBroken) hardness[limit] = Math.min(1e6, hardness[limit] * (1 + hardening));
      else if (hardness[limit] > 1) hardness[limit] = Math.max(1, hardness[limit] * K.relax);
      const curvature = stiffness * perMinute * perMinute;
      weight[limit] = (curvature * hardness[limit]) / 8;
      margin[limit] = price[limit] / (curvature * Math.sqrt(hardness[limit]));
    }
  }
}
