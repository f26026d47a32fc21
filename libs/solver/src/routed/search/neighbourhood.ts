import type { Random } from '#random';
import { EPSILON } from '../../core/grid.js';
import { NONE, OUT } from '../../core/instance.js';
import { endOfLimits } from '../model/parts.js';
import { CentreSample } from './centre-sample.js';
import { FamilyMoves } from './families.js';
import { Moves } from './moves.js';
import { MOST_CHOICES, Shortlist } from './shortlist.js';
import type { SearchState } from './state.js';
import { Trial } from './trial.js';
import { WorkerMoves } from './workers.js';

/** Shares of the moves, each of those that the ones before it leave. */
const SHARE = {
  /** They start from a broken limit. */
  focused: 0.35,
  centre: 0.4,
  /** Of the changes of centre. */
  exchange: 0.7,
  /** For any order that may be lengthened, and for one that was drawn anyway. */
  anyStay: 0.02,
  ownStay: 0.2,
  /** Of the changes of stay. */
  freshStays: 0.25,
  /** For an order whose shortlist has no other finish. */
  settled: 0.05,
  partner: 0.5,
  shift: 0.4,
};
/** In typical orders, with all its lots. */
const LARGE_BULK = 4;
const PARTNERS = 16;
/** A swap is with the nearest in size of so many orders that may take the other's finish, out of at most `draws`. */
const SWAP = { candidates: 2, draws: 8 };

/** Draws the moves of a search. A feature that the problem lacks has no moves here. */
export class Neighbourhood {
  readonly trial: Trial;
  readonly moves: Moves;
  readonly shortlist: Shortlist;
  readonly workers: WorkerMoves | undefined;
  readonly families: FamilyMoves | undefined;
  /** By order: others that it has swapped with. Few pairs are alike enough to swap, so these are tried again. */
  private readonly partners: Int32Array;
  private readonly tasksWithChoice: number[];
  private readonly lengthenable: number[];
  private readonly large: number[];
  /** By limit of a part. */
  private readonly users: number[][] = [];
  private readonly brokenRows: number[] = [];

  constructor(
    readonly state: SearchState,
    private readonly random: Random,
  ) {
    const { instance, space } = state;
    const { choices, mostExtra, parts } = instance;
    this.trial = new Trial(state, new CentreSample(state, random));
    this.moves = new Moves(state, this.trial, random);
    this.shortlist = new Shortlist(state, this.trial.centres, random);
    this.workers = instance.workerMinutes > 0 ? new WorkerMoves(state, this.trial, random) : undefined;
    this.families = state.setups && new FamilyMoves(state, this.trial, this.moves, this.shortlist, random);
    this.partners = new Int32Array(instance.orderCount * PARTNERS).fill(NONE);
    this.tasksWithChoice = [...choices.keys()].filter((task) => choices[task].length > 1);
    const wholeBulk = space.bulk.map(() => 0);
    for (const order of space.orders) wholeBulk[instance.firstLot[order]] += space.bulk[order];
    this.large = space.orders.filter((order) => wholeBulk[instance.firstLot[order]] >= LARGE_BULK);
    this.lengthenable = space.orders.filter((order) => mostExtra[order] > 0);
    for (const order of space.orders) {
      for (let use = parts?.firstUse[order] ?? 0; parts && use < parts.firstUse[order + 1]; use++)
        for (let limit = parts.firstLimit[parts.part[use]]; limit < endOfLimits(parts, use); limit++)
          (this.users[limit] ??= []).push(order);
    }
  }

  get hasLargeOrders(): boolean {
    return this.large.length > 0;
  }

  findBrokenRows(): void {
    const { left, broken } = this.state;
    this.brokenRows.length = 0;
    for (let row = 0; row < left.length && this.brokenRows.length < broken; row++)
      if (left[row] < -EPSILON) this.brokenRows.push(row);
  }

  /** Makes one move if it costs no more than `allowed`, and says whether it did. */
  tryMove(allowed: number): boolean {
    const { state, random, moves, brokenRows, tasksWithChoice, lengthenable } = this;
    const { space } = state;
    if (brokenRows.length > 0 && random.unit() < SHARE.focused) {
      const row = brokenRows[random.below(brokenRows.length)];
      if (row >= space.firstPartRow && row < space.firstAccountRow)
        return this.moveOrder(this.userOf(row - space.firstPartRow), allowed);
      const tasks =
        state.tasksIn.lists[row < space.firstPartRow ? row : this.anyCellOf(row - space.firstAccountRow)];
      if (tasks.length > 0) {
        const task = tasks[random.below(tasks.length)];
        if (state.instance.choices[task].length === 1 || random.unit() >= SHARE.centre)
          return this.moveOrder(space.orderOfTask[task], allowed);
        return moves.changeCentre(task, random.unit() < SHARE.exchange, allowed);
      }
    }
    if (tasksWithChoice.length > 0 && random.unit() < SHARE.centre)
      return moves.changeCentre(
        tasksWithChoice[random.below(tasksWithChoice.length)],
        random.unit() < SHARE.exchange,
        allowed,
      );
    if (lengthenable.length > 0 && random.unit() < SHARE.anyStay)
      return this.changeStays(random.pick(lengthenable), allowed);
    const { movers } = this.shortlist;
    const orders = movers.length > 0 && random.unit() >= SHARE.settled ? movers : space.orders;
    return this.moveOrder(orders[random.below(orders.length)], allowed);
  }

  /** Either one step from the order's stays, or from those that it needs for a finish near its own or its due period. */
  changeStays(order: number, allowed: number): boolean {
    const { state, random, moves } = this;
    const { soonest, latest } = state.space;
    const own = state.period[order];
    if (own !== OUT && random.unit() >= SHARE.freshStays) return moves.changeStay(order, allowed);
    const near = random.chance(0.5) ? own || latest[order] : state.instance.due[order];
    return moves.restay(
      order,
      Math.max(soonest[order], Math.min(latest[order], near + random.whole(-2, 1))),
      allowed,
    );
  }

  /** Tries a move for a share of the large orders. Returns the work done. */
  moveLargeOrders(share: number, temperature: number): number {
    const { random, large, moves, state } = this;
    const count = Math.ceil(large.length * share);
    for (let move = 0; move < count; move++) {
      const order = random.pick(large);
      const allowed = -temperature * Math.log(1 - random.unit());
      const to =
        state.instance.mostExtra[order] > 0 && random.chance(0.5) ? undefined : this.otherFinish(order);
      if (to === undefined) this.changeStays(order, allowed);
      else if (to !== NONE) moves.shift(order, to, allowed);
    }
    return 2 * count;
  }

  /** If a few draws find one, an order that starts early enough to count against the limit. */
  private userOf(limit: number): number {
    const { state, random } = this;
    const users = this.users[limit];
    const through = state.instance.parts?.through[limit] ?? 0;
    let order = users[random.below(users.length)];
    for (let draw = 0; draw < SWAP.draws; draw++) {
      if (
        state.period[order] !== OUT &&
        state.start[order] <= Math.min(through, state.space.lastScarceStart[order])
      )
        break;
      order = users[random.below(users.length)];
    }
    return order;
  }

  /** Of the account's stage or centre. */
  private anyCellOf(account: number): number {
    const { stageCount, horizon } = this.state.instance;
    return (1 + this.random.below(horizon)) * stageCount + (account % stageCount);
  }

  private moveOrder(order: number, allowed: number): boolean {
    const { state, random, moves, shortlist, partners } = this;
    if (state.instance.mostExtra[order] > 0 && random.unit() < SHARE.ownStay)
      return this.changeStays(order, allowed);
    const from = state.period[order];
    const known = random.unit() < SHARE.partner ? partners[order * PARTNERS + random.below(PARTNERS)] : NONE;
    if (
      known !== NONE &&
      state.period[known] !== from &&
      shortlist.allows(order, state.period[known]) &&
      shortlist.allows(known, from)
    )
      return moves.swap(order, known, allowed);
    const to = this.otherFinish(order);
    if (to === NONE) return false;
    const other = random.unit() < SHARE.shift ? NONE : this.counterpart(order, to);
    if (other === NONE) return moves.shift(order, to, allowed);
    if (!moves.swap(order, other, allowed)) return false;
    partners[order * PARTNERS + random.below(PARTNERS)] = other;
    partners[other * PARTNERS + random.below(PARTNERS)] = order;
    return true;
  }

  /** From the shortlist, or else beside the order's own. */
  private otherFinish(order: number): number {
    const { shortlist, random } = this;
    const { period, space } = this.state;
    const last = shortlist.count[order] - 1;
    let to = shortlist.finishes[order * MOST_CHOICES + random.below(last)];
    if (to === period[order]) to = shortlist.finishes[order * MOST_CHOICES + last];
    if (to !== period[order]) return to;
    to = (to || space.latest[order] + 1) + (random.unit() < 0.5 ? 1 : -1);
    if (to >= space.soonest[order] && to <= space.latest[order]) return to;
    return space.mayBeOut[order] && period[order] !== OUT ? OUT : NONE;
  }

  private counterpart(order: number, to: number): number {
    const { state, random, shortlist } = this;
    const { bulk } = state.space;
    const batch = state.batches.lists[to];
    let other = NONE;
    for (
      let draw = 0, found = 0;
      draw < Math.min(SWAP.draws, batch.length) && found < SWAP.candidates;
      draw++
    ) {
      const candidate = batch[random.below(batch.length)];
      if (!shortlist.allows(candidate, state.period[order])) continue;
      found++;
      if (other === NONE || Math.abs(bulk[candidate] - bulk[order]) < Math.abs(bulk[other] - bulk[order]))
        other = candidate;
    }
    return other;
  }
}
