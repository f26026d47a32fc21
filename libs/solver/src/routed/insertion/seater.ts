import { tardinessAt } from '../../core/costs.js';
import { NONE, OUT } from '../../core/instance.js';
import type { Found, Seater, Seating } from '../../insertion/insertion.js';
import type { ProblemOrder } from '../../model.js';
import { emptySchedule, type RoutedInstance } from '../model/instance.js';
import { copyOf, type Decisions } from '../model/loading.js';
import { lastFinish } from '../model/lots.js';
import { RoutedSchedule } from '../model/schedule.js';
import { routeOf } from '../report.js';
import { RoutedEjection } from './ejection.js';
import { withLots } from './join.js';
import { seatWithin, type RoutedSlack } from './slack.js';

/** Seats the lots of one order in a routed draft. */
export class RoutedSeater implements Seater {
  readonly first: number;
  readonly horizon: number;
  private readonly instance: RoutedInstance;
  private readonly lots: number[];
  private readonly free: Seating | undefined;
  private readonly empty: RoutedSchedule;

  constructor(
    private readonly held: RoutedSchedule,
    private readonly slack: () => RoutedSlack,
    lots: ProblemOrder[],
  ) {
    const instance = (this.instance = withLots(held.instance, lots));
    this.lots = lots.map((_, at) => held.instance.orderCount + at);
    this.first = this.lots.reduce((last, lot) => Math.max(last, instance.first[lot]), 1);
    this.horizon = instance.horizon;
    this.empty = emptySchedule(instance);
    const schedule = this.copyOf(held);
    this.free = this.seatEarliest(schedule) ? this.seatingIn(schedule) : undefined;
  }

  withoutMoves(): Seating | undefined {
    return this.free;
  }

  finishWithSlackUsed(): number {
    const schedule = this.copyOf(this.slack().latest);
    return this.seatEarliest(schedule) ? this.finishIn(schedule) : Infinity;
  }

  atNoCost(due: number): Found | undefined {
    const schedule = this.copyOf(this.slack().latest);
    if (this.seatEarliest(schedule) && this.finishIn(schedule) <= due && schedule.restaff()) {
      // As late as may be, it is in the way of fewest others when they go back.
      for (const lot of this.lots.toReversed()) {
        const [stay, was] = [schedule.stayOf(lot), schedule.lift(lot)];
        if (!seatWithin(schedule, lot, due, was.finish, stay) || schedule.debt() > 0) schedule.putBack(was);
      }
      return this.foundIn(schedule);
    }
    for (const lot of this.lots) schedule.remove(lot);
    return this.ejection(schedule, due, due).seatAtNoCost() ? this.foundIn(schedule) : undefined;
  }

  atOthersCost(due: number, seed: number): Found | undefined {
    const schedule = this.copyOf(this.slack().latest);
    return this.ejection(schedule, due, seed).seatAtOthersCost() ? this.foundIn(schedule) : undefined;
  }

  private ejection(schedule: RoutedSchedule, due: number, seed: number): RoutedEjection {
    return new RoutedEjection(schedule, this.empty, this.slack(), { lots: this.lots, due, seed });
  }

  /** Always a new one: who of the people is where depends on what came before, and answers must not. */
  private copyOf(decisions: Decisions): RoutedSchedule {
    return new RoutedSchedule(this.instance).adopt(decisions);
  }

  private seatEarliest(schedule: RoutedSchedule): boolean {
    for (const lot of this.lots) schedule.place(lot, schedule.earliestFit(lot));
    return this.lots.every((lot) => schedule.period[lot] !== OUT);
  }

  private finishIn({ period }: Decisions): number {
    return lastFinish(this.instance, period, this.lots[0]);
  }

  private foundIn(schedule: RoutedSchedule): Found {
    const { instance } = this;
    const found = copyOf(schedule);
    const { period } = found;
    return {
      finish: this.finishIn(found),
      isHarmless: () => this.slack().deadline.every((last, order) => period[order] <= last),
      tardiness: () =>
        this.held.instance.lotAfter.reduce(
          (sum, after, order) =>
            sum + (after === NONE ? tardinessAt(instance, order, lastFinish(instance, period, order)) : 0),
          0,
        ),
      seating: () => {
        const calmer = this.copyOf(found);
        this.slack().giveBack(calmer);
        return this.seatingIn(calmer.restaff() ? calmer : this.copyOf(found));
      },
    };
  }

  private seatingIn(schedule: RoutedSchedule): Seating {
    const { instance, held } = this;
    const seating: Seating = {
      finish: this.finishIn(schedule),
      finishes: new Map(),
      moves: new Map(),
      routes: new Map(),
    };
    instance.problem.orders.forEach(({ id }, order) => {
      const finish = schedule.period[order];
      if (order >= this.lots[0]) seating.finishes.set(id, finish);
      else if (schedule.agreesWith(held, order)) return;
      else if (finish !== held.period[order]) seating.moves.set(id, finish);
      seating.routes.set(id, routeOf(instance, schedule, order));
    });
    return seating;
  }
}
