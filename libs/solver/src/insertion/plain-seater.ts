import { tardinessAt } from '../core/costs.js';
import { fitsAlone, flattenOrders, type Instance, NONE, OUT } from '../core/instance.js';
import { Schedule } from '../core/schedule.js';
import type { ProblemOrder, Route } from '../model.js';
import { Ejection } from './ejection.js';
import type { Found, Seater, Seating } from './insertion.js';
import { firstFit } from './moves.js';
import type { Slack } from './slack.js';

export function joined<T extends Int32Array | Float64Array | Uint8Array>(
  head: T,
  tail: ArrayLike<number>,
): T {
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

/** Seats one order whose finish decides all, among others like it. */
export class PlainSeater implements Seater {
  readonly first: number;
  readonly horizon: number;
  private readonly instance: Instance;
  private readonly newcomer: number;

  /** @param routes of the draft, which no move changes */
  constructor(
    private readonly held: Schedule,
    private readonly slack: () => Slack,
    private readonly order: ProblemOrder,
    private readonly routes: Map<string, Route>,
  ) {
    this.instance = withOrder(held.instance, order);
    this.newcomer = held.instance.orderCount;
    this.first = this.instance.first[this.newcomer];
    this.horizon = this.instance.horizon;
  }

  withoutMoves(): Seating | undefined {
    const finish = this.fitIn(this.held);
    return finish === Infinity ? undefined : this.seatingIn(finish, new Map());
  }

  finishWithSlackUsed(): number {
    return this.fitIn(this.slack().latest);
  }

  atNoCost(due: number): Found | undefined {
    const { newcomer } = this;
    const schedule = this.copyOf(this.slack().latest);
    const period = firstFit(schedule, newcomer, due, this.first);
    if (period !== OUT) schedule.place(newcomer, period);
    const isSeated =
      period === OUT ? new Ejection(schedule, this.slack(), due, due).seatAtNoCost() : schedule.restaff();
    return isSeated ? this.foundIn(schedule) : undefined;
  }

  atOthersCost(due: number, seed: number): Found | undefined {
    const schedule = this.copyOf(this.slack().latest);
    return new Ejection(schedule, this.slack(), due, seed).seatAtOthersCost()
      ? this.foundIn(schedule)
      : undefined;
  }

  private copyOf(schedule: Schedule): Schedule {
    return new Schedule(this.instance).copyFrom(schedule);
  }

  private fitIn(schedule: Schedule): number {
    return this.copyOf(schedule).earliestFit(this.newcomer) || Infinity;
  }

  private foundIn(schedule: Schedule): Found {
    const { period } = schedule;
    return {
      finish: period[this.newcomer],
      isHarmless: () => this.slack().deadline.every((last, order) => period[order] <= last),
      tardiness: () =>
        this.held.period.reduce((sum, _, order) => sum + tardinessAt(this.instance, order, period[order]), 0),
      seating: () => this.seatingOf(schedule),
    };
  }

  private seatingOf(found: Schedule): Seating {
    const calmer = found.clone();
    this.slack().giveBack(calmer);
    const { period } = calmer.restaff() ? calmer : found;
    const moves = new Map<string, number>();
    this.instance.problem.orders.forEach(({ id }, order) => {
      if (period[order] !== this.held.period[order]) moves.set(id, period[order]);
    });
    return this.seatingIn(period[this.newcomer], moves);
  }

  private seatingIn(finish: number, moves: Map<string, number>): Seating {
    const { id } = this.order;
    const routes = new Map([id, ...moves.keys()].map((each) => [each, this.routes.get(each) ?? {}]));
    return { finish, finishes: new Map([[id, finish]]), moves, routes };
  }
}
