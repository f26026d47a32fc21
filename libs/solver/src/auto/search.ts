import { costIsTardiness } from '../core/costs.js';
import { OUT } from '../core/instance.js';
import { overtimeCostOf } from '../core/overtime.js';
import type { Run } from '../core/run.js';
import { boundAt, tardinessBoundAt } from '../pricing/bound.js';
import { DualAscent } from '../pricing/dual-ascent.js';
import { Multipliers, WORK_AN_ORDER_A_PASS } from '../pricing/multipliers.js';
import { adopt, findPoolAssignments, type PoolAssignment } from '../pricing/pool-assignment.js';
import { Prices } from '../pricing/prices.js';
import { Annealer, type Round } from './annealer.js';
import type { Budget } from './budget.js';
import { offerFeasible, offerOverloaded } from './offer.js';
import { totalCost, type SearchSpace } from './search-space.js';
import { shortlist, type Choices } from './shortlist.js';

/** Moves for each order. A round shorter than `shortest` does not beat the multipliers' plan. */
const ROUND = { shortest: 30, first: 600, growth: 3, longest: 60_000 };
const ENDGAME = { steps: 8, longest: 700, heats: [1, 0.25, 2], agitations: [1, 3, 1, 8] };
/**
 * With few orders a period, each is a large part of a cell: plans lie far above the relaxed problem, and its prices
 * mislead more. So heat and shortlists grow with `fineOrders` ÷ the orders a period, from `least` on.
 */
const COARSENESS = { fineOrders: 30, least: 0.25, regret: 0.4 };
/** In temperatures: by how much prices that had no time to cool may be wrong. */
const ROUGHNESS = 6;
/** Loads swing too much for the method of multipliers in a book smaller than this. */
const ESTIMATE = { leastOrders: 200, leastOrdersAPeriod: 10, passes: 30, share: 0.9 };
/** With less work an order than `leastWork`, the annealer does better to find prices as it goes. */
const PRICING = { leastWork: 600, share: 0.4 };
const POOL_SHARE = 0.2;
const POOL_WORK_AN_ORDER = 10_000;
/** An assignment of the pool is tried if it lies within this share of the gap from the best one. */
const POOL_HOPE = 0.3;
const MOST_PERIODS = 48;
/** Breaks ties between periods of nearly equal regret, so that alike orders do not all choose the same. */
const ROUNDING_NOISE = 0.015;

/** The search for least cost in one space: prices first, then rounds of annealing that grow longer. */
export class Search {
  readonly prices: Prices;
  /** The prices that gave the best bound, with the pool still free. */
  relaxed?: { point: Float64Array; price: Float64Array; temperature: number; bound: number };
  private builtAnnealer?: Annealer;
  private assignments: PoolAssignment[] = [];
  private estimatedWorkers?: Int32Array;
  private rounds = 0;
  private roundWork: number;
  private readonly ordersAPeriod: number;
  private readonly heat: number;
  private mostRegret: number;

  /** `isWhole` says that the space has the problem's true costs, so that its bound is the problem's. */
  constructor(
    private readonly run: Run,
    readonly space: SearchSpace,
    private readonly isWhole: boolean,
  ) {
    this.prices = new Prices(space);
    this.ordersAPeriod = space.orders.length / new Set(run.best.period).size;
    this.heat = Math.max(COARSENESS.least, COARSENESS.fineOrders / this.ordersAPeriod);
    this.mostRegret = COARSENESS.regret * this.heat;
    this.roundWork = ROUND.first * Math.max(50, space.orders.length);
  }

  get annealer(): Annealer {
    return (this.builtAnnealer ??= new Annealer(this.space, this.run.settings.random));
  }

  /** Of the run's best plan, in the space's units. */
  get bestCost(): number {
    const { space, run } = this;
    return totalCost(space, run.best.period) + overtimeCostOf(run.best) / space.unit;
  }

  /** Finds rough prices and a first good plan, quickly. */
  estimate(budget: Budget): void {
    const { prices, run, space, ordersAPeriod } = this;
    const orderCount = space.orders.length;
    if (orderCount < ESTIMATE.leastOrders || ordersAPeriod < ESTIMATE.leastOrdersAPeriod) return;
    const multipliers = new Multipliers(prices, run.best);
    const work = ESTIMATE.passes * WORK_AN_ORDER_A_PASS * orderCount;
    multipliers.run(ordersAPeriod, budget.part(ESTIMATE.share, work), run.settings.random);
    this.estimatedWorkers = Int32Array.from(multipliers.workers);
    offerOverloaded(run, multipliers.periods, this.estimatedWorkers);
    const bound = boundAt(prices, budget);
    // Prices are as rough as the gap is wide.
    prices.temperature = Math.min(1, Math.max(0, this.bestCost - bound) / orderCount);
    this.keepIfBest(bound);
  }

  /** Sharpens the prices and assigns the pool, as far as the budget allows. */
  price(budget: Budget, lightestUnit: number): void {
    const { prices, run, space } = this;
    const ascent = budget.workLeft > PRICING.leastWork * space.orders.length && new DualAscent(prices);
    if (ascent) {
      const lightestWeight = this.isWhole ? lightestUnit / space.unit : 1;
      ascent.discover(budget.part(PRICING.share), lightestWeight, this.relaxed?.temperature);
      this.keepIfBest(boundAt(prices, budget));
    }
    this.mostRegret += ROUGHNESS * prices.temperature;
    const { problem, workerMinutes } = space.instance;
    if (this.relaxed && this.mayBound && problem.goal?.kind === 'roll' && !costIsTardiness(space.instance))
      run.leastTardiness = Math.max(run.leastTardiness, tardinessBoundAt(prices, run, budget));
    if (workerMinutes === 0 || run.isProven) return;
    if (!ascent) return prices.placed.set(this.estimatedWorkers ?? run.best.workers);
    const share = budget.part(POOL_SHARE, POOL_WORK_AN_ORDER * space.orders.length);
    this.assignments = findPoolAssignments(ascent, share, run.settings.random);
  }

  private get mayBound(): boolean {
    return this.isWhole && this.run.isComplete;
  }

  /** Prices that bound less than earlier ones went astray, so those come back. */
  private keepIfBest(bound: number): void {
    const { prices, relaxed } = this;
    if (relaxed && !(bound >= relaxed.bound)) {
      prices.moveTo(relaxed.point);
      prices.temperature = relaxed.temperature;
      return;
    }
    const { point, price, temperature } = prices;
    this.relaxed = { point: point.slice(), price: price.slice(), temperature, bound };
    if (this.mayBound) this.run.raiseComputedBound(bound * this.space.unit);
  }

  /** Anneals until the budget is spent, the plan is proven, or `mostRounds` have run in all. */
  improve(budget: Budget, mostRounds = Infinity): void {
    while (this.rounds < mostRounds && !this.run.isProven && !budget.isSpent) {
      if (this.estimatedWorkers && budget.workLeft < ROUND.shortest * this.space.orders.length) return;
      const longest =
        (this.isEndgame ? ENDGAME.longest * (1 + this.rounds / 8) : ROUND.longest) *
        Math.max(50, this.space.orders.length);
      this.roundWork = Math.min(longest, this.roundWork);
      const isLast = budget.workLeft < this.roundWork * (this.roundWork < longest ? ROUND.growth : 2);
      this.round(isLast ? budget.part(1) : budget.part(1, this.roundWork));
      this.roundWork *= ROUND.growth;
      this.rounds++;
      if (isLast) return;
    }
  }

  /**
   * With the bound only a few steps away, a round is better spent on one step less than the best plan: it holds
   * the cost there and looks only for feasibility. Such rounds are short, many and varied.
   */
  private get isEndgame(): boolean {
    const { score, bound, costStep } = this.run;
    return this.isWhole && this.rounds > 0 && score.cost - bound <= ENDGAME.steps * costStep;
  }

  private round(budget: Budget): void {
    const { run, space, prices } = this;
    const assignment = this.nextAssignment();
    if (assignment) adopt(prices, assignment);
    const choices = shortlist(space, {
      orders: space.orders,
      price: prices.price,
      mostRegret: this.mostRegret,
      mostPeriods: MOST_PERIODS,
      spread: true,
      byBulk: true,
    });
    budget.spend(choices.work);
    const reportsTardiness = this.isWhole && costIsTardiness(space.instance);
    const outcome = this.annealer.run(
      {
        choices,
        periods: this.cheapestPeriods(choices),
        workers: prices.placed,
        prices,
        movesWorkers: true,
        ...this.nextStyle(),
        enough: (this.isWhole ? run.bound / space.unit : (this.relaxed?.bound ?? 0)) + 1e-7,
        onBetter: (cost) =>
          reportsTardiness && cost * space.unit < run.score.cost && run.report(cost * space.unit),
      },
      budget,
    );
    if (outcome.cost === Infinity && !this.isEndgame) this.mostRegret *= 2;
    if (outcome.cost <= this.bestCost + 1e-7) offerFeasible(run, outcome.periods);
    else if (outcome.cost === Infinity && !this.isEndgame)
      offerOverloaded(run, outcome.periods, outcome.workers);
  }

  private nextStyle(): Pick<Round, 'from' | 'heat' | 'agitation' | 'mostCost'> {
    if (!this.isEndgame) return { from: 0, heat: this.heat, agitation: 1, mostCost: Infinity };
    const inTurn = (factors: number[]): number => factors[this.rounds % factors.length];
    return {
      from: 0.5,
      heat: this.heat * inTurn(ENDGAME.heats),
      agitation: inTurn(ENDGAME.agitations),
      mostCost: (this.run.score.cost - this.run.costStep / 2) / this.space.unit,
    };
  }

  /** Takes in turn the assignments that leave nearly as much hope of a better plan as the best. */
  private nextAssignment(): PoolAssignment | undefined {
    const [best] = this.assignments;
    if (!best) return undefined;
    const gap = this.bestCost - this.run.costStep / this.space.unit - best.estimate;
    const hopeful = this.assignments.filter(
      ({ estimate }) => estimate <= best.estimate + POOL_HOPE * Math.max(0, gap),
    );
    return hopeful[this.rounds % hopeful.length];
  }

  private cheapestPeriods(choices: Choices): Int32Array {
    const { best, settings, instance } = this.run;
    const periods = best.period.slice();
    choices.orders.forEach((order, at) => {
      let least = Infinity;
      for (let entry = choices.start[at]; entry < choices.start[at + 1]; entry++) {
        if (choices.period[entry] === OUT && instance.overflow === 0) continue;
        const gumbel = Math.log(-Math.log(settings.random.unit() || 0.5));
        const regret = choices.regret[entry] + ROUNDING_NOISE * gumbel;
        if (regret >= least) continue;
        least = regret;
        periods[order] = choices.period[entry];
      }
    });
    return periods;
  }
}
