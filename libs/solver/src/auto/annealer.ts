import type { Random } from '#random';
import { EPSILON } from '../core/grid.js';
import { NONE, OUT } from '../core/instance.js';
import type { Budget } from './budget.js';
import { AnnealingState } from './annealing-state.js';
import { Movers } from './movers.js';
import { penaltySettingsAt } from './penalties.js';
import type { Prices } from '../pricing/prices.js';
import type { Choices } from './shortlist.js';
import { costIn, totalCost, type SearchSpace } from './search-space.js';
import { Overloads } from './overloads.js';

/** Moves between two updates of the penalties. */
const SWEEP = { fewest: 100, most: 2_000, forEachOrder: 0.3 };
const CLOSING_FROM = 0.85;
/** Moves that start from an overloaded batch. */
const FOCUSED_OF_EIGHT = 4;
const SHIFT_SHARE = 0.2;
const PARTNER_SHARE = 0.5;
/** Samples of the exponential distribution: how far uphill a move may go, in temperatures. */
const UPHILL = Float64Array.from({ length: 1024 }, (_, at) => -Math.log((at + 0.5) / 1024));
/** Turns the top 30 bits of a random word into a fraction. */
const FRACTION = 2 ** -30;
const PARTNERS = 16;
const TIE = 1e-7;
const MOVES_BETWEEN_CLOCK_READS = 1_000;

/** The later goals, as a second cost by order. */
export interface Preference {
  /** The order costs `amount` more in `period`, which may be OUT. */
  period: Int32Array;
  amount: Float64Array;
  /** For leaving its previous period. */
  moveCost: number;
}

export interface Round {
  choices: Choices;
  periods: Int32Array;
  workers: Int32Array;
  prices: Prices;
  /** Where in the cooling to begin, from 0 to 1. */
  from: number;
  /** Factors on the temperature, and on how fast prices react to broken limits. */
  heat: number;
  agitation: number;
  /** No move may raise the cost above this, and no dearer plan is recorded. */
  mostCost: number;
  /** The round ends at a plan that costs this little. */
  enough: number;
  preference?: Preference;
  movesWorkers: boolean;
  onBetter?: (cost: number) => void;
}

export interface Outcome {
  /** The best feasible state, or else the last. */
  periods: Int32Array;
  /** Of the last state. */
  workers: Int32Array;
  /** Infinite if no state was feasible. */
  cost: number;
}

/** Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over shifts and swaps, with limits kept by `Penalties`. */
export class Annealer {
  private readonly state: AnnealingState;
  /** By order: others that it has swapped with. Few pairs are alike enough to swap, so these are tried again. */
  private readonly partners: Int32Array;
  private readonly best: Int32Array;
  /** The orders that have moved since `best` was written. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;
  private readonly overloads: Overloads;
  private movers!: Movers;
  private preference: Preference | undefined;
  private readonly totals = { cost: 0.5, preference: 0.5, bestCost: 0.5, bestPreference: 0.5, mostCost: 0.5 };
  private randomState = 1;

  constructor(
    private readonly space: SearchSpace,
    private readonly random: Random,
  ) {
    const { orderCount } = space.instance;
    this.state = new AnnealingState(space);
    this.partners = new Int32Array(orderCount * PARTNERS).fill(NONE);
    this.best = new Int32Array(orderCount);
    this.changed = new Int32Array(orderCount);
    this.isChanged = new Uint8Array(orderCount);
    this.overloads = new Overloads(this.state, random);
  }

  run(round: Round, budget: Budget): Outcome {
    const { state, totals } = this;
    const { room, workerMinutes } = this.space.instance;
    this.prepare(round);
    budget.spend(round.choices.period.length + room.length);
    const moves = Math.max(
      SWEEP.fewest,
      room.length,
      Math.min(SWEEP.most, Math.round(this.movers.orders.length * SWEEP.forEachOrder)),
    );
    let progress = round.from;
    let feasibleAt = -1;
    let sinceClock = 0;
    const sweeps = (1 + budget.workLeft / (moves + room.length / 3)) / (1 - round.from);
    while (progress < 1 && totals.bestCost > round.enough && this.movers.orders.length > 0) {
      const settings = penaltySettingsAt(
        progress,
        round,
        sweeps,
        progress > CLOSING_FROM && feasibleAt < CLOSING_FROM - 0.15,
      );
      state.cellPenalties.adapt(settings);
      state.bankPenalties.adapt(settings);
      this.overloads.find(this.movers);
      const before = totals.bestCost;
      if (this.sweep(moves, settings.temperature)) feasibleAt = progress;
      if (workerMinutes > 0 && round.movesWorkers) this.moveWorkers(settings.temperature);
      if (totals.bestCost < before) round.onBetter?.(totals.bestCost);
      budget.spend(moves + room.length / 3);
      if ((sinceClock += moves) < Math.min(MOVES_BETWEEN_CLOCK_READS, budget.work / 100)) continue;
      sinceClock = 0;
      progress = round.from + (1 - round.from) * budget.progress();
    }
    const periods = totals.bestCost < Infinity ? this.best : state.period;
    return {
      periods: periods.map((period) => (period === state.out ? OUT : period)),
      workers: state.workers,
      cost: totals.bestCost,
    };
  }

  private prepare({ choices, periods, workers, prices, preference, mostCost }: Round): void {
    const { state, space } = this;
    state.load(periods, workers);
    state.bankPenalties.reset((account) => prices.accountPrice(account));
    state.cellPenalties.reset((cell) =>
      Math.max(0, prices.price[cell] - prices.accountPrice(space.instance.account[cell])),
    );
    this.movers = new Movers(state, choices);
    this.preference = preference;
    this.best.set(state.period);
    this.isChanged.fill(0);
    this.changedCount = 0;
    this.randomState = this.random.below(2 ** 30) + 1;
    const cost = totalCost(space, periods);
    Object.assign(this.totals, {
      cost,
      preference: 0,
      bestCost: Infinity,
      bestPreference: Infinity,
      mostCost: mostCost + TIE,
    });
    this.record();
  }

  private costChange(order: number, from: number, to: number): number {
    const { space } = this;
    const { out } = this.state;
    return costIn(space, order, to === out ? OUT : to) - costIn(space, order, from === out ? OUT : from);
  }

  private movesAdded(order: number, from: number, to: number): number {
    const previous = this.space.instance.previous[order];
    const { out } = this.state;
    return previous === NONE
      ? 0
      : Number(to !== previous && to !== out) - Number(from !== previous && from !== out);
  }

  private preferenceChange(
    { period, amount, moveCost }: Preference,
    order: number,
    from: number,
    to: number,
  ): number {
    const marked = period[order] || this.state.out;
    return (
      (to === marked ? amount[order] : from === marked ? -amount[order] : 0) +
      moveCost * this.movesAdded(order, from, to)
    );
  }

  /** The hot loop. Says whether it met a feasible state. */
  private sweep(moves: number, temperature: number): boolean {
    const { state, partners, preference, totals } = this;
    const { finishes: overloaded, count: overloadCount } = this.overloads;
    const {
      orders,
      choiceFrom,
      choiceTo,
      choice,
      members,
      memberFrom,
      memberCount,
      lowest,
      highest,
      mayBeOut,
    } = this.movers;
    const { period, out } = state;
    const focus = overloadCount > 0 ? FOCUSED_OF_EIGHT : 0;
    const [shiftBelow, partnerAbove] = [SHIFT_SHARE * 1024, (1 - PARTNER_SHARE) * 1024];
    let word = this.randomState;
    let turn = (word >>> 8) % (overloadCount || 1);
    let wasFeasible = state.broken === 0;
    for (let move = 0; move < moves; move++) {
      // Xorshift (Marsaglia 2003), seeded from `random`: one word's bits serve several draws of a move.
      word ^= word << 13;
      word ^= word >>> 17;
      word ^= word << 5;
      let order = orders[((word >>> 2) * FRACTION * orders.length) | 0];
      if ((move & 7) < focus) {
        if (++turn >= overloadCount) turn = 0;
        const count = memberCount[overloaded[turn]];
        if (count > 0)
          order = members[memberFrom[overloaded[turn]] + (((word >>> 2) * FRACTION * count) | 0)];
      }
      const bits = Math.imul(word ^ (word >>> 15), 0x9e3779b1);
      const kind = (bits >>> 2) & 1023;
      const from = period[order];
      let other = kind >= partnerAbove ? partners[order * PARTNERS + (bits >>> 28)] : NONE;
      let to = other === NONE ? from : period[other];
      const isKnown =
        to !== from && (to === out ? mayBeOut[order] === 1 : to >= lowest[order] && to <= highest[order]);
      if (!isKnown) {
        to = choice[choiceFrom[order] + (((bits >>> 22) * (choiceTo[order] - choiceFrom[order])) >> 10)];
        if (to === from) to = choice[choiceTo[order]];
        other = NONE;
        if (kind >= shiftBelow && memberCount[to] > 0) {
          const draw = Math.imul(bits ^ (bits >>> 13), 0x85ebca6b) >>> 2;
          other = members[memberFrom[to] + ((draw * FRACTION * memberCount[to]) | 0)];
        }
      }
      if (
        other !== NONE &&
        (from === out ? mayBeOut[other] === 0 : from < lowest[other] || from > highest[other])
      )
        continue;

      const cost = this.costChange(order, from, to) + (other === NONE ? 0 : this.costChange(other, to, from));
      if (cost > 0 && totals.cost + cost > totals.mostCost) continue;
      let preferred = 0;
      if (preference) {
        preferred = this.preferenceChange(preference, order, from, to);
        if (other !== NONE) preferred += this.preferenceChange(preference, other, to, from);
      }
      const allowed = temperature * UPHILL[(bits >>> 12) & 1023] - cost - preferred;
      const predicted = state.predict(order, other, from, to);
      if (predicted > allowed) continue;
      if (state.exchange(order, other, from, to) > allowed && Number.isNaN(predicted)) {
        state.exchange(order, other, to, from);
        continue;
      }

      totals.cost += cost;
      totals.preference += preferred;
      this.relocate(order, from, to);
      if (other !== NONE) this.relocate(other, to, from);
      if (other !== NONE && !isKnown) {
        partners[order * PARTNERS + (word & (PARTNERS - 1))] = other;
        partners[other * PARTNERS + (word & (PARTNERS - 1))] = order;
      }
      if (state.broken > 0) continue;
      wasFeasible = true;
      this.record();
    }
    this.randomState = word;
    return wasFeasible;
  }

  /** Offers each cell that lacks minutes one more worker: a free one, or else one from another stage. */
  private moveWorkers(temperature: number): void {
    const { state, random } = this;
    const { stageCount, capacity } = this.space.instance;
    for (
      let cell = stageCount;
      cell < capacity.length && (state.broken > 0 || state.overtime > TIE);
      cell++
    ) {
      const lacksMinutes =
        state.free[cell] < state.chargedMinutes - EPSILON || state.balance[state.account[cell]] < -EPSILON;
      if (!lacksMinutes || capacity[cell] === 0 || state.uses[cell] === 0) continue;
      const period = Math.floor(cell / stageCount);
      const donor = period * stageCount + random.below(stageCount);
      if (state.spare[period] > 0) state.addWorkers(cell, 1);
      else if (donor !== cell && state.workers[donor] > 0) {
        if (
          state.addWorkers(donor, -1) + state.addWorkers(cell, 1) <=
          temperature * UPHILL[random.below(1024)]
        )
          continue;
        state.addWorkers(cell, -1);
        state.addWorkers(donor, 1);
      }
    }
    this.record();
  }

  private relocate(order: number, from: number, to: number): void {
    this.movers.leave(order, from);
    this.movers.enter(order, to);
    this.state.period[order] = to;
    if (this.isChanged[order] === 0) this.changed[this.changedCount++] = order;
    this.isChanged[order] = 1;
  }

  private record(): void {
    const { totals } = this;
    const cost = totals.cost + this.state.overtime;
    if (this.state.broken > 0 || cost > Math.min(totals.mostCost, totals.bestCost + TIE)) return;
    if (cost >= totals.bestCost - TIE && totals.preference >= totals.bestPreference - TIE) return;
    totals.bestCost = cost;
    totals.bestPreference = totals.preference;
    while (this.changedCount > 0) {
      const order = this.changed[--this.changedCount];
      this.best[order] = this.state.period[order];
      this.isChanged[order] = 0;
    }
  }
}
