import type { Budget } from '../auto/budget.js';
import { shortlist, type Choices } from '../auto/shortlist.js';
import { hessianOf } from './hessian.js';
import { maximizeByLbfgs, type Concave } from './lbfgs.js';
import { maximizeByNewton } from './newton.js';
import type { Prices } from './prices.js';
const E=(k,d)=>process.env[k]?+process.env[k]:d;
/** Orders needed at a temperature of 1. */
const SAMPLE_A_PERIOD = E('SAP',12);
/** The least with which a level gets anywhere. */
const WORK_A_CHOICE = E('WAC',8);
const STEPS_A_SHORTLIST = E('ST',25);
/** How far prices may move before a shortlist goes stale. */
const DRIFT = E('DR',0.6);
const TOLERANCE = E('TOL',0.002);
/** In temperatures: a period with more regret than this has no share worth counting. */
const NEGLIGIBLE = E('NEG',9);
const LARGEST_SAMPLE = 12_000;
/** Each is applied to what the last one left. */
const SHARES_OF_A_CLIMB = [1, 0.4, 0.25, 0];
const COLDEST = 0.012;
const COOLING = E('COOL',3);
const MULTIPLICATIONS_A_MOVE = 100;
const NEWTON = { mostPrices: 1_500, worthSteps: E('WS',6), damping: 0.5, leastDamping: E('LD',0.002), entries: E('NE',3000) };

export class DualAscent {
  private alikeTogether?: Int32Array;
  private readonly damping = { value: 0, least: 0 };

  constructor(readonly prices: Prices) {}

  /** Finds prices from scratch, fine enough to tell orders of the lightest weight apart. */
  discover(budget: Budget, lightestWeight: number, warmest: number): void {
    const coldest = COLDEST * lightestWeight;
    const { orders, weight, instance } = this.prices.space;
    const meanWeight = orders.reduce((sum, order) => sum + weight[order], 0) / orders.length;
    const hottest = Math.min(Math.max(warmest, coldest*COOLING), Math.max(1, meanWeight) * Math.min(1, 0.1 * instance.horizon));
    const levels = 1 + Math.max(1, Math.round(Math.log(hottest / coldest) / Math.log(COOLING)));
    let sample = orders;
    for (let level = 0; level < levels && !budget.isSpent; level++) {
      const temperature = hottest * (coldest / hottest) ** (level / (levels - 1));
      const share = budget.part(Math.min(1, 2.5 / (levels - level)));
      // Warm levels only prepare the next, for which a sample of the orders will do.
      const enough = Math.min(
        orders.length,
        Math.max(warmest < Infinity ? LARGEST_SAMPLE : 200, (SAMPLE_A_PERIOD * instance.horizon) / Math.min(temperature, 1)),
      );
      sample = this.sampleOf(enough);
      const t0=performance.now();
      this.settle(sample, temperature, budget);
      if (process.env.V) console.log('T',temperature.toFixed(3),sample.length,(performance.now()-t0)|0,'ms max',Math.max(...this.prices.point).toFixed(1),'bound',this.prices.bound(this.shortlist(0,budget,orders))|0);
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
    // Settling finely on a sample would only fit its noise.
    const climbs = orders.length < prices.space.orders.length ? E('CL',2) : 6;
    let choices = this.shortlist(temperature, budget, orders);
    let value = valueOn(choices);
    for (let climb = 0; climb < climbs && !budget.isSpent; climb++) {
      const before = { point: point.slice(), value };
      const converged = this.climb(choices, temperature, STEPS_A_SHORTLIST, budget);
      const expected = valueOn(choices);
      for (const kept of SHARES_OF_A_CLIMB) {
        point.set(before.point.map((price, at) => price + kept * (point[at] - price)));
        prices.updatePrice();
        choices = this.shortlist(temperature, budget, orders);
        value = valueOn(choices);
        if (process.env.V2) console.log('  list', choices.period.length, before.value|0, expected|0, value|0, converged, performance.now()|0);
        if (value >= before.value - this.toleranceAt(temperature)) break;
      }
      if (converged && expected - value <= E('NT',0.003) * temperature * prices.space.orders.length) return;
    }
  }

  private toleranceAt(temperature: number): number {
    return TOLERANCE * temperature * Math.sqrt(this.prices.space.orders.length);
  }

  private dualOn(choices: Choices, budget: Budget): Concave {
    return (point, gradient, curvature) => {
      budget.spend(1.5 * choices.period.length + 2 * point.length);
      return this.prices.evaluate(choices, point, gradient, curvature);
    };
  }

  shortlist(temperature: number, budget: Budget, orders = this.sampleOf(LARGEST_SAMPLE)): Choices {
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
    const { prices, damping } = this;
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
    damping.least = NEWTON.leastDamping / temperature;
    damping.value = NEWTON.damping / temperature;
    const converged =
      prices.point.length <= NEWTON.mostPrices && choices.period.length >= prices.point.length ** 2 / E('NE',6)
        ? maximizeByNewton(dual, prices.point, { ...ascent, steps: Math.ceil(steps / NEWTON.worthSteps), tolerance: E('NT',0.003)*temperature*orderCount, longestStep: E('LS',8)*temperature+0.5 }, { hessian, damping, spend })
        : maximizeByLbfgs(dual, prices.point, ascent);
    prices.updatePrice();
    return converged;
  }
}
