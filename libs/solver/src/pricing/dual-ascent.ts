import type { Budget } from '../auto/budget.js';
import { shortlist, type Choices } from '../auto/shortlist.js';
import { hessianOf } from './hessian.js';
import { maximizeByLbfgs, type Concave } from './lbfgs.js';
import { maximizeByNewton } from './newton.js';
import type { Prices } from './prices.js';

/** Orders a period that a sample needs at a temperature of 1, and the limits of its size. */
const SAMPLE = { aPeriod: 12, least: 200, large: 12_000 };
const STEPS_A_SHORTLIST = 25;
/** Settling finely on a sample would only fit its noise. */
const CLIMBS = { onASample: 2, onAll: 6 };
/** How far the price of a typical order may move before a shortlist goes stale. */
const DRIFT = 0.6;
/** In temperatures: a period with more regret than this has no share worth counting. */
const NEGLIGIBLE = 9;
/** Gains that end a climb, in temperatures: for L-BFGS times the root of the orders, and otherwise for each order. */
const TOLERANCE = { lbfgs: 0.002, anOrder: 0.003 };
/** What is kept of a climb that went wrong. Each share is of what the one before left. */
const SHARES_OF_A_CLIMB = [1, 0.4, 0.25, 0];
const COLDEST = 0.012;
const COOLING = 3;
const MULTIPLICATIONS_A_MOVE = 100;
/**
 * A Newton step does about as much as `worthSteps` of L-BFGS. Its matrix grows with the square of the prices, so it
 * pays only for long shortlists. Damping is in typical orders, over the temperature.
 */
const NEWTON = { mostPrices: 1_500, worthSteps: 6, damping: 0.5, leastDamping: 0.002 };

/** Raises the dual at falling temperatures. */
export class DualAscent {
  private alikeTogether?: Int32Array;

  constructor(readonly prices: Prices) {}

  /**
   * Finds prices fine enough to tell orders of the lightest weight apart.
   * @param roughness the temperature of the prices that are there, if any
   */
  discover(budget: Budget, lightestWeight: number, roughness?: number): void {
    const coldest = COLDEST * lightestWeight;
    const { orders, weight, instance } = this.prices.space;
    const meanWeight = orders.reduce((sum, order) => sum + weight[order], 0) / orders.length;
    const fromScratch = Math.max(1, meanWeight) * Math.min(1, 0.1 * instance.horizon);
    const hottest = Math.min(fromScratch, Math.max(roughness ?? Infinity, coldest * COOLING));
    const levels = 1 + Math.max(1, Math.round(Math.log(hottest / coldest) / Math.log(COOLING)));
    const leastSample = roughness === undefined ? SAMPLE.least : SAMPLE.large;
    for (let level = 0; level < levels && !budget.isSpent; level++) {
      const temperature = hottest * (coldest / hottest) ** (level / (levels - 1));
      // Warm levels only prepare the next, for which a sample of the orders will do.
      const enough = Math.max(leastSample, (SAMPLE.aPeriod * instance.horizon) / Math.min(temperature, 1));
      this.settle(this.sampleOf(enough), temperature, budget);
    }
  }

  /** At least `size` orders, spread evenly over due periods, weights and sizes. */
  private sampleOf(size: number): Int32Array {
    const { orders, weight, instance } = this.prices.space;
    const stride = Math.floor(orders.length / size);
    if (stride <= 1) return orders;
    this.alikeTogether ??= orders.toSorted(
      (a, b) =>
        instance.due[a] - instance.due[b] || weight[a] - weight[b] || instance.size[a] - instance.size[b],
    );
    return this.alikeTogether.filter((_, at) => at % stride === stride >> 1);
  }

  /**
   * Climbs over fresh shortlists until the prices stop moving. Prices can run away from a shortlist that lacks the
   * periods to which orders would then go, so each climb is checked on a fresh one, and undone as far as it was bad.
   */
  private settle(orders: Int32Array, temperature: number, budget: Budget): void {
    const { prices } = this;
    const { point } = prices;
    prices.temperature = temperature;
    const scratch = new Float64Array(point.length);
    const valueOn = (choices: Choices): number => this.dualOn(choices, budget)(point, scratch, scratch);
    const climbs = orders.length < prices.space.orders.length ? CLIMBS.onASample : CLIMBS.onAll;
    let choices = this.shortlist(temperature, budget, orders);
    let value = valueOn(choices);
    for (let climb = 0; climb < climbs && !budget.isSpent; climb++) {
      const before = { point: point.slice(), value };
      const converged = this.climb(choices, temperature, STEPS_A_SHORTLIST, budget);
      const expected = valueOn(choices);
      for (const kept of SHARES_OF_A_CLIMB) {
        prices.moveTo(before.point.map((price, at) => price + kept * (point[at] - price)));
        choices = this.shortlist(temperature, budget, orders);
        value = valueOn(choices);
        if (value >= before.value - this.toleranceAt(temperature)) break;
      }
      if (converged && expected - value <= TOLERANCE.anOrder * temperature * prices.space.orders.length)
        return;
    }
  }

  private toleranceAt(temperature: number): number {
    return TOLERANCE.lbfgs * temperature * Math.sqrt(this.prices.space.orders.length);
  }

  private dualOn(choices: Choices, budget: Budget): Concave {
    return (point, gradient, curvature) => {
      budget.spend(1.5 * choices.period.length + 2 * point.length);
      return this.prices.evaluate(choices, point, gradient, curvature);
    };
  }

  shortlist(temperature: number, budget: Budget, orders = this.sampleOf(SAMPLE.large)): Choices {
    const mostRegret = NEGLIGIBLE * temperature + DRIFT;
    const choices = shortlist(this.prices.space, {
      orders,
      price: this.prices.price,
      mostRegret,
      mostPeriods: 64,
      alwaysOut: true,
      byBulk: true,
    });
    budget.spend(choices.work);
    return choices;
  }

  /** Improves the prices over a shortlist, and says whether they converged. */
  climb(choices: Choices, temperature: number, steps: number, budget: Budget, enough = Infinity): boolean {
    const { prices } = this;
    const orderCount = prices.space.orders.length;
    prices.temperature = temperature;
    const dual = this.dualOn(choices, budget);
    const ascent = {
      steps,
      tolerance: this.toleranceAt(temperature),
      longestStep: 4 * temperature + 0.1,
      shouldStop: () => budget.isSpent || prices.estimate > enough,
    };
    const spend = (multiplications: number): void => budget.spend(multiplications / MULTIPLICATIONS_A_MOVE);
    const hessian = (coordinates: number[]): Float64Array => {
      const { matrix, work } = hessianOf(prices, choices, coordinates);
      spend(work);
      return matrix;
    };
    const damping = { value: NEWTON.damping / temperature, least: NEWTON.leastDamping / temperature };
    const size = prices.point.length;
    const newton = {
      ...ascent,
      steps: Math.ceil(steps / NEWTON.worthSteps),
      tolerance: TOLERANCE.anOrder * temperature * orderCount,
      longestStep: 8 * temperature + 0.5,
    };
    const converged =
      size <= NEWTON.mostPrices && size * size <= NEWTON.worthSteps * choices.period.length
        ? maximizeByNewton(dual, prices.point, newton, { hessian, damping, spend })
        : maximizeByLbfgs(dual, prices.point, ascent);
    prices.updatePrice();
    return converged;
  }
}
