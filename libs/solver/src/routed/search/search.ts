import type { Budget } from '../../auto/budget.js';
import { costIsTardiness } from '../../core/costs.js';
import { raiseBound } from '../bound/ascent.js';
import type { RoutedRun } from '../run.js';
import { Annealer, type Round } from './annealer.js';
import { estimate } from './estimate.js';
import { Neighbourhood } from './neighbourhood.js';
import type { SearchSpace } from './space.js';
import { SearchState } from './state.js';

/**
 * Work for each order. A short budget is best spent mostly on the estimate. With few orders a period, loads swing so
 * much that only its prices are of use.
 */
const ESTIMATING = { work: 350, share: 0.4, shortWork: 150, shortShare: 0.7, leastOrdersAPeriod: 5 };
/** Work for each order, of at least `leastOrders`. */
const ROUND = { first: 600, growth: 3, longest: 30_000, leastOrders: 20 };
/** With few orders a period, each is a large part of a cell and moves cost more. So heat grows as they get fewer. */
const HEAT = { fineOrders: 30, least: 0.25, most: 10 };
/** Rounds take these in turn: factors on the heat, and where in the cooling they begin. */
const STYLES = [
  { heat: 1, from: 0, agitation: 1 },
  { heat: 1, from: 0, agitation: 1 },
  { heat: 0.4, from: 0.2, agitation: 3 },
  { heat: 2, from: 0, agitation: 1 },
];

/** The search for least cost in one space: rough prices first, then rounds of annealing that grow longer. */
export class RoutedSearch {
  private readonly state: SearchState;
  private readonly neighbourhood: Neighbourhood;
  private readonly annealer: Annealer;
  /** Annealing raises prices to keep a margin, so the bound does better with those of the estimate. */
  private readonly boundPrices: Float64Array;
  private rounds = 0;
  private roundWork: number;

  constructor(
    private readonly run: RoutedRun,
    private readonly space: SearchSpace,
  ) {
    const { random } = run.settings;
    this.state = new SearchState(space, run.best);
    this.neighbourhood = new Neighbourhood(this.state, random);
    this.boundPrices = new Float64Array(space.typical.length);
    this.annealer = new Annealer(this.neighbourhood, random);
    this.roundWork = ROUND.first * Math.max(ROUND.leastOrders, space.orders.length);
  }

  estimate(budget: Budget): void {
    const { orders, ordersAPeriod } = this.space;

    const isShort = budget.workLeft < ESTIMATING.shortWork * orders.length;
    const part = budget.part(
      isShort ? ESTIMATING.shortShare : ESTIMATING.share,
      ESTIMATING.work * orders.length,
    );
    estimate(this.neighbourhood, part, this.run.settings.random);
    this.boundPrices.set(this.state.meanPrice);
    if (ordersAPeriod < ESTIMATING.leastOrdersAPeriod) this.state.moveAll(this.run.best);
    // A large book is served best by one long round.
    this.roundWork = Math.max(this.roundWork, orders.length ** 2 * ROUND.growth);
  }

  /** Anneals until the budget is spent, the plan is proven, or `mostRounds` have run in all. */
  improve(budget: Budget, mostRounds = Infinity): void {
    // The estimate may have taken the last of the time.
    if (this.rounds === 0 && budget.isSpent) {
      this.rounds++;
      this.run.offerWish(this.state, { advancesLateOrders: true });
    }
    const longest = ROUND.longest * Math.max(ROUND.leastOrders, this.space.orders.length);
    while (this.rounds < mostRounds && !this.isSettled && !budget.isSpent) {
      const isLast = budget.workLeft < this.roundWork * ROUND.growth;
      const style = STYLES[this.rounds++ % STYLES.length];
      if (this.rounds > 1) this.state.moveAll(this.run.best);
      this.round(isLast ? budget.part(1) : budget.part(1, this.roundWork), style);
      this.roundWork = Math.min(longest, this.roundWork * ROUND.growth);
      if (isLast) return;
    }
  }

  /** One cool round from the best plan, for when another engine has done most of the work. */
  refine(budget: Budget): void {
    this.state.moveAll(this.run.best);
    this.round(budget, { heat: 1, from: 0.6, agitation: 1 });
  }

  raiseBound(budget: Budget): void {
    const { run, space } = this;
    if (run.score.unplanned > 0 || run.tardinessBound >= run.score.tardiness) return;
    const bound = raiseBound(space, this.boundPrices, run.score.tardiness / space.unit, budget);
    run.raiseTardinessBound(bound * space.unit);
  }

  private get isSettled(): boolean {
    return this.run.isProven && this.run.isComplete;
  }

  private round(budget: Budget, style: Pick<Round, 'heat' | 'from' | 'agitation'>): void {
    const { run, space } = this;
    const isWhole = space.instance === run.instance;
    const reportsTardiness = isWhole && costIsTardiness(run.instance) && run.score.unplanned === 0;
    const best = this.annealer.run(
      {
        ...style,
        heat: style.heat * Math.min(HEAT.most, Math.max(HEAT.least, HEAT.fineOrders / space.ordersAPeriod)),
        enough: (isWhole ? run.bound / space.unit : 0) + 1e-7,
        onBetter: (cost) =>
          reportsTardiness && cost * space.unit < run.score.cost && run.report(cost * space.unit),
      },
      budget,
    );
    run.offerWish(best ?? this.state, { advancesLateOrders: true });
  }
}
