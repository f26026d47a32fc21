import { allocate, seat } from '../core/allocate.js';
import { costIsTardiness } from '../core/costs.js';
import { NONE, OUT } from '../core/instance.js';
import { overtimeCostOf } from '../core/overtime.js';
import type { Run } from '../core/run.js';
import { Annealer, type Outcome, type Round } from './annealer.js';
import type { Budget } from './budget.js';
import { adopt, findPoolAssignments, type PoolAssignment } from '../pricing/pool-assignment.js';
import { DualAscent } from '../pricing/dual-ascent.js';
import { Prices } from '../pricing/prices.js';
import { shortlist, type Choices } from './shortlist.js';
import { totalCost, type SearchSpace } from './search-space.js';
import { Multipliers, WORK_AN_ORDER_A_PASS } from '../pricing/multipliers.js';
import { tidy } from './tidy.js';

const E=(k,d)=>process.env[k]?+process.env[k]:d;
/** Moves for each order. */
const ROUND = { first: E('FIRST',600), growth: 3, longest: 60_000 };
const ENDGAME = { steps: 8, longest: 700, heats: [1, 0.25, 2], agitations: [1, 3, 1, 8] };
const FINE_ORDERS_A_PERIOD = 30;
const PRICING_SHARE = E('PS',0.4);
const POOL_SHARE = E('POS',0.2);
const POOL_WORK_AN_ORDER = 10_000;
/** An assignment is tried if it lies within this share of the gap from the best assignment. */
const POOL_HOPE = 0.3;
const MOST_PERIODS = 48;
/** Breaks ties between periods of nearly equal regret, so that alike orders do not all choose the same. */
const ROUNDING_NOISE = 0.015;

/** The search for least cost in one space: prices first, then rounds of annealing that grow longer. */
export class Search {
  readonly prices: Prices;
  private builtAnnealer?: Annealer;
  /** The dual's solution with the pool still free, which the bound comes from. */
  relaxed?: { price: Float64Array; bound: number };
  private assignments: PoolAssignment[] = [];
  private rounds = 0;
  private roughWorkers?: Int32Array;
  private readonly ascent: DualAscent;
  private readonly ordersAPeriod: number;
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
    // Where a period holds few orders, plans lie far above the relaxed problem and its prices mislead more.
    this.ascent = new DualAscent(this.prices);
    const ordersAPeriod = this.ordersAPeriod = space.orders.length / new Set(run.best.period).size;
    const coarseness = Math.max(E('CMIN',0.25), FINE_ORDERS_A_PERIOD / ordersAPeriod);
    this.heat = coarseness;
    this.mostRegret = E('MR',0.4)*coarseness ** E('MP',1);
    this.roundWork = ROUND.first * Math.max(50, space.orders.length);
  }

  get bestCost(): number {
    const { space, run } = this;
    return totalCost(space, run.best.period) + overtimeCostOf(run.best) / space.unit;
  }

  get annealer(): Annealer {
    return (this.builtAnnealer ??= new Annealer(this.space, this.run.settings.random));
  }

  /** Rough prices and a first good plan, for a book with many orders a period. */
  estimate(budget: Budget): void {
    const { prices, run, space } = this;
    const {random}=run.settings;
    if (space.orders.length < E('AMIN',200) || this.ordersAPeriod < 10) return;
    const multipliers = new Multipliers(prices, run.best);
    const T=()=>(performance.now()-run.settings.startedAt)|0; const t0=T();
    multipliers.run(this.ordersAPeriod, budget.part(E('ES',0.8), E('P',20) * WORK_AN_ORDER_A_PASS * space.orders.length), random);
    const t1=T();
    this.roughWorkers = Int32Array.from(multipliers.workers);
    this.offer({ periods: multipliers.periods, workers: this.roughWorkers, cost: Infinity });
    const t2=T();
    const bound = this.proveBound(budget);
    prices.temperature = Math.max(0, totalCost(space, run.best.period) - bound) / space.orders.length;
    if(process.env.V)console.log('alm',t0,t1,t2,T(),'raw',totalCost(space,multipliers.periods),'best',run.score.cost,'bound',bound|0, prices.temperature);
  }

  private proveBound(budget: Budget): number {
    const { prices, run, space } = this;
    const choices = shortlist(space, { orders: space.orders, price: prices.price, mostRegret: 0, mostPeriods: 1 });
    budget.spend(choices.work / 4);
    const bound = prices.bound(choices);
    if (!this.relaxed || bound > this.relaxed.bound) this.relaxed = { price: prices.price.slice(), bound };
    if (this.isWhole && run.isComplete) run.raiseComputedBound(bound * space.unit);
    return bound;
  }

  price(budget: Budget, lightestUnit: number): void {
    const { prices, run, space, ascent } = this;
    const isRough = this.roughWorkers !== undefined;
    if (!isRough || budget.workLeft > E('PW',600) * space.orders.length) {
      const rough = { point: prices.point.slice(), temperature: prices.temperature, bound: this.relaxed?.bound ?? -Infinity };
      ascent.discover(budget.part(PRICING_SHARE), this.isWhole ? lightestUnit / space.unit : 1, isRough ? prices.temperature * E('TS',1) : Infinity);
      if (this.proveBound(budget) < rough.bound) {
        prices.point.set(rough.point);
        prices.temperature = rough.temperature;
        prices.updatePrice();
      }
    }
    // Prices that had no time to cool are rough.
    this.mostRegret += E('MT',3) * prices.temperature;
    if (space.instance.workerMinutes === 0 || run.isProven) return;
    if (this.roughWorkers && budget.workLeft < E('PW2',600) * space.orders.length) return prices.placed.set(this.roughWorkers);
    this.assignments = findPoolAssignments(
      ascent,
      budget.part(POOL_SHARE, POOL_WORK_AN_ORDER * space.orders.length),
      run.settings.random,
    );
  }

  /** Anneals until the budget is spent, the plan is proven, or `mostRounds` have run in all. */
  improve(budget: Budget, mostRounds = Infinity): void {
    while (this.rounds < mostRounds && !(this.roughWorkers && budget.workLeft < E('LW',100) * this.space.orders.length) && !this.run.isProven && !budget.isSpent) {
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
      spread: true, byBulk: true,
    });
    budget.spend(choices.work);
    const t0=performance.now(); const crewEst=()=>assignment?.estimate;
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
    const t1=performance.now(); this.offer(outcome); if(process.env.V)console.log('round',this.rounds,'anneal',(t1-t0)|0,'offer',(performance.now()-t1)|0,outcome.cost,totalCost(space,outcome.periods),'best',run.score.cost,'at',(performance.now()-run.settings.startedAt)|0, crewEst());
    if(process.env.V){const b=run.best,I=run.instance;let sl=0,sp=0,ac=0,worst=[];for(let c=0;c<I.room.length;c++){const v=prices.point[c]*(I.room[c]+Math.max(b.workers[c],prices.placed[c])*I.workerMinutes-b.load[c])/space.typicalMinutes[c%I.stageCount];sl+=v;sp+=prices.point[c];worst.push(v)} if(I.hasBank)b.balance.forEach((m,a)=>ac+=m*prices.accountPrice(a)); console.log('   slack',sl|0,'sumprice',sp|0,'acct',ac|0,'regret',(run.score.cost-run.bound-sl-ac)|0,'entries',choices.period.length,'movers',this.annealer.movers.orders.length,worst.sort((a,b)=>b-a).slice(0,5).map(Math.round).join())}
  }

  private nextStyle(): Pick<Round, 'from' | 'heat' | 'agitation' | 'mostCost'> {
    if (!this.isEndgame) return { from: E('FROM',0), heat: E('HEAT',1)*this.heat, agitation: 1, mostCost: Infinity };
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
      this.bestCost - this.run.costStep / this.space.unit - best.estimate;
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

  private offer({ periods, workers, cost }: Outcome): void {
    const { run } = this;
    const { instance } = run;
    if (cost === Infinity && this.isEndgame) return;
    if (cost < Infinity && cost > this.bestCost + 1e-7) return;
    const { weight, size, pinned } = instance;
    // Of a state that breaks limits, keep the orders that save most for their minutes.
    const claim = weight.map((given, order) =>
      pinned[order] === NONE ? given / (size[order] + 1e-9) : Number.MAX_VALUE);
    const sequence = cost < Infinity ? run.sequence : run.sequence.toSorted((a, b) => claim[b] - claim[a]);
    const schedule = seat(instance, periods, sequence, cost < Infinity || instance.workerMinutes === 0 ? undefined : workers);
    allocate(schedule, sequence);
    tidy(schedule, run.sequence);
    run.offer(schedule);
  }
}
