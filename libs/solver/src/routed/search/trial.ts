import { EPSILON } from '../../core/grid.js';
import { OUT } from '../../core/instance.js';
import type { RoutedInstance } from '../model/instance.js';
import { endOfLimits, firstLimitOf, type Parts } from '../model/parts.js';
import { SLOT, type FamilySetups } from '../model/setups.js';
import { NO_CENTRE, NO_FAMILY } from '../model/tasks.js';
import type { CentreSample } from './centre-sample.js';
import { Journal } from './journal.js';
import type { SearchState } from './state.js';

/** In units, so far below a period's lateness: what the later goals add for a new centre or a further period of stay. */
export const RELUCTANCE = { centre: 0.004, stay: 0.03 };

/**
 * Prices a move by changing only what is left under the limits, which is far cheaper than making it. Each method
 * returns the change of penalty. `undo` must follow before the state is used in any other way.
 */
export class Trial {
  /** The stays that `add` uses, and the centres that it chose. */
  readonly span: Int32Array;
  readonly centre: Int32Array;
  /** Of the penalties, as in `Penalties`, or softer ones. */
  weight: Float64Array;
  margin: Float64Array;
  /** For a move of several lots of a family, which have to see each other's set-ups. */
  opensSlots = false;
  private readonly instance: RoutedInstance;
  private readonly left: Float64Array;
  private readonly setups: FamilySetups | undefined;
  private readonly rows = new Journal();
  private readonly slots = new Journal();
  private readonly hasBank: boolean;
  private soft: { weight: Float64Array; margin: Float64Array } | undefined;

  constructor(
    private readonly state: SearchState,
    readonly centres: CentreSample,
  ) {
    this.instance = state.instance;
    this.span = state.span.slice();
    this.centre = state.centre.slice();
    this.left = state.left;
    this.setups = state.setups;
    this.hasBank = state.instance.hasBank;
    this.weight = state.penalties.weight;
    this.margin = state.penalties.margin;
  }

  /**
   * Other orders will make way for a large move and fill the room that it leaves, so it may be judged by penalties
   * that have the same prices but are `softness` times flatter. 1 brings back the true ones.
   */
  soften(softness: number): void {
    const { penalties, meanPrice } = this.state;
    ({ weight: this.weight, margin: this.margin } =
      softness > 1 ? (this.soft ??= { weight: meanPrice.slice(), margin: meanPrice.slice() }) : penalties);
    for (let row = 0; softness > 1 && row < meanPrice.length; row++) {
      this.weight[row] = penalties.weight[row] / softness;
      this.margin[row] = meanPrice[row] / (8 * this.weight[row]);
    }
  }

  /** Takes back all, or what has been done since a `mark`. */
  undo(mark?: [number, number]): void {
    this.rows.undo(this.left, mark ? mark[0] : 0);
    if (this.setups) this.slots.undo(this.setups.table, mark ? mark[1] : 0);
  }

  mark(): [number, number] {
    return [this.rows.length, this.slots.length];
  }

  /** Also gives `span` the order's present stays. */
  remove(order: number): number {
    const { state, instance } = this;
    const { firstVisit, firstTask, parts } = instance;
    const isPlanned = state.period[order] !== OUT;
    const start = state.start[order];
    let change = 0;
    for (let visit = firstVisit[order], from = start; visit < firstVisit[order + 1]; visit++) {
      const span = (this.span[visit] = state.span[visit]);
      if (!isPlanned) continue;
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
        change += this.removeTask(task, from, span);
      change -= (span - instance.leastSpan[visit]) * RELUCTANCE.stay;
      from += span;
    }
    return parts && isPlanned ? change + this.useParts(parts, order, start, -1) : change;
  }

  /** Gives each task its cheapest centre. Infinite if the order cannot go there, or the change is above `most`. */
  add(order: number, start: number, most: number, writes = true): number {
    const { instance } = this;
    const { firstVisit, firstTask, parts } = instance;
    let change = parts ? this.useParts(parts, order, start, 1, writes) : 0;
    for (let visit = firstVisit[order], from = start; visit < firstVisit[order + 1]; visit++) {
      const span = this.span[visit];
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
        change += this.addTask(task, from, span, NO_CENTRE, writes);
      change += (span - instance.leastSpan[visit]) * RELUCTANCE.stay;
      if (change > most && !this.hasBank) return Infinity;
      from += span;
    }
    return change;
  }

  stayOf(order: number): number {
    const { firstVisit, mostExtra, stay } = this.instance;
    if (mostExtra[order] === 0) return stay[order + 1] - stay[order];
    let periods = 0;
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) periods += this.span[visit];
    return periods;
  }

  removeTask(task: number, from: number, span: number): number {
    const { instance, state, setups } = this;
    const { stageCount } = instance;
    const resource = state.centre[task];
    const own = instance.taskMinutes[task] / span;
    let change = resource === instance.previousCentre[task] ? RELUCTANCE.centre : 0;
    for (let cell = from * stageCount + resource, steps = span; steps > 0; steps--, cell += stageCount) {
      const minutes =
        setups && instance.family[task] !== NO_FAMILY ? own + this.freeSetup(setups, task, cell, span) : own;
      if (this.hasBank) change += this.drawOnBank(cell, -minutes, state.uses[cell] === 1 ? -1 : 0, true);
      change += this.take(cell, -minutes);
    }
    return change;
  }

  /** In the cheapest centre but `avoided`. */
  addTask(task: number, from: number, span: number, avoided: number, writes = true): number {
    const resources = this.centres.of(task);
    let best = resources[0];
    let least = Infinity;
    if (resources.length === 1 && writes) return this.addTaskAt(task, from, span, best, true);
    for (let at = 0; at < resources.length; at++) {
      if (resources[at] === avoided) continue;
      const change = this.addTaskAt(task, from, span, resources[at], false);
      if (change >= least) continue;
      best = resources[at];
      least = change;
    }
    this.centre[task] = best;
    return writes && least < Infinity ? this.addTaskAt(task, from, span, best, true) : least;
  }

  addTaskAt(task: number, from: number, span: number, resource: number, writes: boolean): number {
    const { instance, setups } = this;
    const { stageCount } = instance;
    const own = instance.taskMinutes[task] / span;
    const share = instance.setup[task] / span;
    let change = resource === instance.previousCentre[task] ? -RELUCTANCE.centre : 0;
    this.centre[task] = resource;
    for (let cell = from * stageCount + resource, steps = span; steps > 0; steps--, cell += stageCount) {
      if (own > instance.ceiling[cell] + EPSILON || own + share > instance.lotLimit[cell] + EPSILON)
        return Infinity;
      const minutes = setups && share > 0 ? own + this.paySetup(setups, task, cell, share, writes) : own;
      if (this.hasBank) change += this.drawOnBank(cell, minutes, this.state.uses[cell] === 0 ? 1 : 0, writes);
      change += writes ? this.take(cell, minutes) : this.priceOf(cell, minutes);
    }
    return change;
  }

  /** Of a cell's workers. */
  lend(cell: number, minutes: number): number {
    const isInUse = this.state.uses[cell] > 0 || this.instance.committedUse[cell] === 1;
    const change = this.hasBank && isInUse ? this.drawOnBank(cell, -minutes, 0, true) : 0;
    return change + this.take(cell, -minutes);
  }

  priceOf(row: number, amount: number): number {
    const excess = this.margin[row] - this.left[row];
    const before = excess + Math.abs(excess);
    const after = excess + amount + Math.abs(excess + amount);
    return this.weight[row] * (after * after - before * before);
  }

  private take(row: number, amount: number): number {
    const change = this.priceOf(row, amount);
    this.rows.write(this.left, row, this.left[row] - amount);
    return change;
  }

  /** @param use 1 if the cell comes into use, -1 if it falls out of use */
  private drawOnBank(cell: number, minutes: number, use: number, writes: boolean): number {
    const { state, instance } = this;
    const row = state.space.firstAccountRow + instance.account[cell];
    const drawn =
      minutes -
      (use === 0 || instance.committedUse[cell] ? 0 : use * (instance.credit[cell] + state.lent[cell]));
    const overtime =
      state.overtimeIn(cell, this.left[cell] - minutes) - state.overtimeIn(cell, this.left[cell]);
    return overtime + (writes ? this.take(row, drawn) : this.priceOf(row, drawn));
  }

  private useParts(parts: Parts, order: number, start: number, sign: number, writes = true): number {
    const { firstPartRow, lastScarceStart } = this.state.space;
    if (start > lastScarceStart[order]) return 0;
    let change = 0;
    let visit = this.instance.firstVisit[order];
    let from = start;
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      while (visit < parts.visit[use]) from += this.span[visit++];
      const quantity = sign * parts.quantity[use];
      for (
        let limit = firstLimitOf(parts, use, from, start), end = endOfLimits(parts, use);
        limit < end;
        limit++
      ) {
        if (quantity > parts.supply[limit] + EPSILON) return Infinity;
        change += writes
          ? this.take(firstPartRow + limit, quantity)
          : this.priceOf(firstPartRow + limit, quantity);
      }
    }
    return change;
  }

  /** For an order that stays one period at each stage. Only the limits between its two starts see any change. */
  shiftParts(parts: Parts, order: number, from: number, to: number): number {
    const { firstPartRow, lastScarceStart } = this.state.space;
    if (Math.min(from, to) > lastScarceStart[order]) return 0;
    let change = 0;
    for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
      const offset = parts.visit[use] - this.instance.firstVisit[order];
      const before = firstLimitOf(parts, use, from + offset, from);
      const after = firstLimitOf(parts, use, to + offset, to);
      for (let limit = before; limit < after; limit++)
        change += this.take(firstPartRow + limit, -parts.quantity[use]);
      for (let limit = after; limit < before; limit++) {
        if (parts.quantity[use] > parts.supply[limit] + EPSILON) return Infinity;
        change += this.take(firstPartRow + limit, parts.quantity[use]);
      }
    }
    return change;
  }

  /** Exact for one lot. For several, shares below the second longest count as that until the last lot has left. */
  private freeSetup(setups: FamilySetups, task: number, cell: number, span: number): number {
    const { table } = setups;
    const slot = setups.slotOf(cell, this.instance.family[task]);
    const before = table[slot];
    this.slots.write(table, slot + SLOT.lots, table[slot + SLOT.lots] - 1);
    if (table[slot + SLOT.lots] === 0) this.slots.write(table, slot, table[slot + SLOT.paid]);
    else if (this.instance.setup[task] / span === before) {
      this.slots.write(table, slot + SLOT.atLongest, table[slot + SLOT.atLongest] - 1);
      if (table[slot + SLOT.atLongest] === 0) this.slots.write(table, slot, table[slot + SLOT.second]);
    }
    return before - table[slot];
  }

  private paySetup(setups: FamilySetups, task: number, cell: number, share: number, writes: boolean): number {
    const family = this.instance.family[task];
    const slot = writes && this.opensSlots ? setups.open(cell, family) : setups.slotOf(cell, family);
    const covered = setups.table[slot];
    if (share <= covered) return 0;
    if (writes && slot > 0) this.slots.write(setups.table, slot, share);
    return share - covered;
  }
}
