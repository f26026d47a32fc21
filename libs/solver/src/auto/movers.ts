import type { AnnealingState } from './annealing-state.js';
import type { Choices } from './shortlist.js';

/** The orders that have somewhere to go in one round, indexed for drawing moves at random. */
export class Movers {
  readonly orders: Int32Array;
  /** By order: its periods are the entries of `choice` from `choiceFrom` to `choiceTo`, both included. */
  readonly choiceFrom: Int32Array;
  readonly choiceTo: Int32Array;
  readonly choice: Int32Array;
  /** By order: a swap may send it to any period from `lowest` to `highest`, and out if `mayBeOut`. */
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
  readonly mayBeOut: Uint8Array;
  /** By period: the movers now in it are `memberCount` entries of `members` from `memberFrom`. */
  readonly members: Int32Array;
  readonly memberFrom: Int32Array;
  readonly memberCount: Int32Array;
  private readonly slot: Int32Array;

  constructor(state: AnnealingState, choices: Choices) {
    const { orderCount, overflow } = state.space.instance;
    const { out } = state;
    const byOrder = (): Int32Array => new Int32Array(orderCount);
    [this.choiceFrom, this.choiceTo, this.highest, this.slot] = [byOrder(), byOrder(), byOrder(), byOrder()];
    this.lowest = byOrder().fill(out);
    this.mayBeOut = new Uint8Array(orderCount);
    this.choice = new Int32Array(choices.period.length + choices.orders.length);
    const { choice, lowest, highest, mayBeOut } = this;
    const windows = new Int32Array(out + 2);
    let count = 0;
    this.orders = choices.orders.filter((order, at) => {
      const now = state.period[order];
      const from = count;
      for (let entry = choices.start[at]; entry < choices.start[at + 1]; entry++) {
        const period = choices.period[entry] || out;
        if (period !== now && (period !== out || overflow > 0)) choice[count++] = period;
      }
      if (count === from) return false;
      this.choiceFrom[order] = from;
      this.choiceTo[order] = count;
      choice[count++] = now;
      for (let entry = from; entry < count; entry++) {
        if (choice[entry] === out) mayBeOut[order] = 1;
        else {
          lowest[order] = Math.min(lowest[order], choice[entry]);
          highest[order] = Math.max(highest[order], choice[entry]);
        }
      }
      windows[lowest[order]]++;
      windows[highest[order] + 1]--;
      windows[out] += mayBeOut[order];
      return true;
    });

    this.memberFrom = new Int32Array(out + 2);
    for (let period = 0, open = 0; period <= out; period++) {
      open += windows[period];
      this.memberFrom[period + 1] = this.memberFrom[period] + open;
    }
    this.members = new Int32Array(this.memberFrom[out + 1]);
    this.memberCount = new Int32Array(out + 1);
    for (const order of this.orders) this.enter(order, state.period[order]);
  }

  enter(order: number, period: number): void {
    this.slot[order] = this.memberFrom[period] + this.memberCount[period]++;
    this.members[this.slot[order]] = order;
  }

  leave(order: number, period: number): void {
    const last = this.members[this.memberFrom[period] + --this.memberCount[period]];
    this.members[this.slot[order]] = last;
    this.slot[last] = this.slot[order];
  }
}
