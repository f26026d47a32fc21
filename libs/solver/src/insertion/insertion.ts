import { tardinessAt } from '../core/costs.js';
import { fitsAlone, flattenOrders, type Instance, NONE, OUT } from '../core/instance.js';
import { Schedule } from '../core/schedule.js';
import type { ProblemOrder } from '../model.js';
import { Ejection } from './ejection.js';
import { firstFit } from './moves.js';
import type { Slack } from './slack.js';

const FORCED_TRIES = 16;

/** A new order's place, and the other orders' finish periods where they differ from the draft. */
export interface Seating {
  finish: number;
  moves: Map<string, number>;
}

function joined<T extends Int32Array | Float64Array>(head: T, tail: ArrayLike<number>): T {
  const whole = new (head.constructor as new (length: number) => T)(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

function withOrder(instance: Instance, order: ProblemOrder): Instance {
  const added = flattenOrders({ stages: instance.problem.stages, orders: [order] });
  const wider: Instance = {
    ...instance,
    orderCount: instance.orderCount + 1,
    stay: joined(instance.stay, [instance.offset.length + added.offset.length]),
    first: joined(instance.first, [Math.min(added.release[0], instance.horizon + 1)]),
    pinned: joined(instance.pinned, [NONE]),
    previous: joined(instance.previous, [NONE]),
    offset: joined(instance.offset, added.offset),
    minutes: joined(instance.minutes, added.minutes),
    size: joined(instance.size, added.size),
    weight: joined(instance.weight, added.weight),
    due: joined(instance.due, added.due),
    release: joined(instance.release, added.release),
  };
  const last = instance.orderCount;
  while (wider.first[last] <= wider.horizon && !fitsAlone(wider, last, wider.first[last]))
    wider.first[last]++;
  return wider;
}

/** The ways in which one new order can join a draft. The same draft and order always give the same answers. */
export class Insertion {
  private readonly instance: Instance;
  private readonly newcomer: number;
  private readonly searched = new Map<number, Schedule | undefined>();
  private readonly forced = new Map<number, Schedule[]>();

  constructor(
    private readonly held: Schedule,
    private readonly slack: () => Slack,
    order: ProblemOrder,
  ) {
    this.instance = withOrder(held.instance, order);
    this.newcomer = held.instance.orderCount;
  }

  /** The earliest finish found that makes no other order later. Undefined if there is none in the horizon. */
  earliest(): number | undefined {
    const finish = Math.min(this.fitIn(this.held), this.bisect(Infinity)?.period[this.newcomer] ?? Infinity);
    return finish === Infinity ? undefined : finish;
  }

  /** A finish by `due` that makes no other order later. There is one for every `due` from `earliest` on. */
  by(due: number): Seating | undefined {
    const free = this.fitIn(this.held);
    if (free <= due) return { finish: free, moves: new Map() };
    const isInTime = (schedule?: Schedule): boolean => (schedule?.period[this.newcomer] ?? Infinity) <= due;
    const { deadline } = this.slack();
    const isHarmless = ({ period }: Schedule): boolean =>
      deadline.every((last, order) => period[order] <= last);
    const schedule =
      this.search(Math.min(due, this.instance.horizon)) ??
      [this.bisect(due)].find(isInTime) ??
      this.force(due).find(isHarmless);
    return schedule && this.seatingOf(schedule);
  }

  /** A finish by `due` at the least tardiness found for the others. */
  forcedBy(due: number): Seating | undefined {
    let best: Schedule | undefined;
    let least = Infinity;
    for (const schedule of this.force(due)) {
      let tardiness = 0;
      for (let order = 0; order < this.newcomer; order++)
        tardiness += tardinessAt(this.instance, order, schedule.period[order]);
      if (tardiness < least) [best, least] = [schedule, tardiness];
    }
    return best && this.seatingOf(best);
  }

  private force(due: number): Schedule[] {
    const last = Math.min(due, this.instance.horizon);
    if (last < this.instance.first[this.newcomer]) return [];
    const schedules =
      this.forced.get(due) ??
      Array.from({ length: FORCED_TRIES }, () => this.copyOf(this.slack().latest)).filter((schedule, seed) =>
        new Ejection(schedule, this.slack(), last, seed).seatAtOthersCost(),
      );
    this.forced.set(due, schedules);
    return schedules;
  }

  private copyOf(schedule: Schedule): Schedule {
    return new Schedule(this.instance).copyFrom(schedule);
  }

  private fitIn(schedule: Schedule): number {
    return this.copyOf(schedule).earliestFit(this.newcomer) || Infinity;
  }

  /** Narrows down the earliest finish that needs others to move, until it is found or lies past `latest`. */
  private bisect(latest: number): Schedule | undefined {
    const { instance, newcomer } = this;
    let low = instance.first[newcomer];
    let high = Math.min(this.fitIn(this.held), instance.horizon + 1);
    if (low >= high) return undefined;
    const loose = this.fitIn(this.slack().latest);
    let best: Schedule | undefined;
    for (let probe = loose < high ? loose : (low + high) >> 1; low < high && low <= latest;) {
      const schedule = this.search(probe);
      if (schedule) [best, high] = [schedule, schedule.period[newcomer]];
      else low = probe + 1;
      probe = (low + high) >> 1;
    }
    return best;
  }

  private search(due: number): Schedule | undefined {
    const { newcomer } = this;
    const first = this.instance.first[newcomer];
    if (due < first) return undefined;
    if (!this.searched.has(due)) {
      const schedule = this.copyOf(this.slack().latest);
      const period = firstFit(schedule, newcomer, due, first);
      if (period !== OUT) schedule.place(newcomer, period);
      const isSeated =
        period === OUT ? new Ejection(schedule, this.slack(), due, due).seatAtNoCost() : schedule.restaff();
      this.searched.set(due, isSeated ? schedule : undefined);
    }
    return this.searched.get(due);
  }

  private seatingOf(found: Schedule): Seating {
    const calmer = found.clone();
    this.slack().giveBack(calmer);
    const { period } = calmer.restaff() ? calmer : found;
    const moves = new Map<string, number>();
    this.instance.problem.orders.forEach(({ id }, order) => {
      if (period[order] !== this.held.period[order]) moves.set(id, period[order]);
    });
    return { finish: period[this.newcomer], moves };
  }
}
