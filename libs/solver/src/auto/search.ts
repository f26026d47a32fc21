import { allocate, seat } from '../core/allocate.js';
import { NONE, OUT } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { Annealer, type Outcome, type Round } from './annealer.js';
import type { Budget } from './budget.js';
import { adopt, findPoolAssignments, type PoolAssignment } from './pool-assignment.js';
import { Prices } from './prices.js';
import { shortlist, type Choices } from './shortlist.js';
import { totalCost, type SearchSpace } from './search-space.js';
import { tidy } from './tidy.js';

/** Moves for each order. */
const ROUND = { first: 600, growth: 3, longest: 60_000 };
const ENDGAME = { steps: 8, longest: 700, heats: [1, 0.25, 2], agitations: [1, 3, 1, 8] };
const FINE_ORDERS_A_PERIOD = 30;
const PRICING_SHARE = 0.4;
const POOL_SHARE = 0.2;
const POOL_WORK_AN_ORDER = 10_000;
/** An assignment is tried if it lies within this share of the gap from the best assignment. */
const POOL_HOPE = 0.3;
const MOST_PERIODS = 48;
/** Breaks ties between periods of nearly equal regret, so that alike orders do not all choose the same. */
const ROUNDING_NOISE = 0.015;

/** The search for least cost in one space: prices first, then rounds of annealing that grow longer. */
export class Search {
  readonly prices: Prices;
  readonly annealer: Annealer;
  /** The dual's solution with the pool still free, which the bound comes from. */
  relaxed?: { price: Float64Array; bound: number };
  private assignments: PoolAssignment[] = [];
  private rounds = 0;
  private roundWork: number;
  private readonly heat: number;
  private mostRegret: number;

  /** `isWhole` says that the space has the problem's true costs, so that its bound is the problem's. */
  constructor(
    private readonly run: Run,
    readonly space: SearchSpace,
    private readonly isWhole: boolean,
  ) {
    this.prices = new Prices(space);
    this.annealer = new Annealer(space, run.settings.random);
    // Where a period holds few orders, plans lie far above the relaxed problem and its prices mislead more.
    const ordersAPeriod = space.orders.length / new Set(run.best.period).size;
    const coarseness = Math.max(1, FINE_ORDERS_A_PERIOD / ordersAPeriod);
    this.heat = coarseness;
    this.mostRegret = coarseness ** 1.3;
    this.roundWork = ROUND.first * Math.max(50, space.orders.length);
  }

  price(budget: Budget, lightestUnit: number): void {
    const { prices, run, space } = this;
    prices.discover(budget.part(PRICING_SHARE), this.isWhole ? lightestUnit / space.unit : 1);
    // Prices that had no time to cool are rough.
    this.mostRegret += 3 * prices.temperature;
    this.relaxed = {
      price: prices.price.slice(),
      bound: prices.bound(prices.shortlist(0, budget, space.orders)),
    };
    if (this.isWhole && run.score.unplanned === 0) run.raiseComputedBound(this.relaxed.bound * space.unit);
    if (space.instance.workerMinutes === 0 || run.isProven) return;
    this.assignments = findPoolAssignments(
      prices,
      budget.part(POOL_SHARE, POOL_WORK_AN_ORDER * space.orders.length),
      run.settings.random,
    );
  }

  /** Anneals until the budget is spent, the plan is proven, or `mostRounds` have run in all. */
  improve(budget: Budget, mostRounds = Infinity): void {
    while (this.rounds < mostRounds && !this.run.isProven && !budget.isSpent) {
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
    });
    budget.spend(choices.work);
    const reportsTardiness = this.isWhole && space.moveCost === 0;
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
    this.offer(outcome);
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
    const gap =
      totalCost(this.space, this.run.best.period) - this.run.costStep / this.space.unit - best.estimate;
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

  private offer({ periods, cost }: Outcome): void {
    const { run } = this;
    const { instance } = run;
    if (cost === Infinity && this.isEndgame) return;
    if (cost < Infinity && cost > totalCost(this.space, run.best.period) + 1e-7) return;
    const { weight, size, pinned } = instance;
    // Of a state that breaks limits, keep the orders that save most for their minutes.
    const claim = (order: number): number =>
      pinned[order] === NONE ? weight[order] / (size[order] + 1e-9) : Number.MAX_VALUE;
    const sequence = cost < Infinity ? run.sequence : run.sequence.toSorted((a, b) => claim(b) - claim(a));
    const schedule = seat(instance, periods, sequence);
    allocate(schedule, sequence);
    tidy(schedule, run.sequence);
    run.offer(schedule);
  }
}
