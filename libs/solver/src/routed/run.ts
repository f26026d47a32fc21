import { allocate } from '../core/allocate.js';
import { BaseRun, type RunSettings } from '../core/base-run.js';
import { costStep, roundBound } from '../core/bounds.js';
import { withTardinessOnly } from '../core/costs.js';
import { NONE, OUT } from '../core/instance.js';
import type { Score } from '../core/score.js';
import type { Plan } from '../model.js';
import { dropStrandedLots, evictDebtors, seatEarlierLots } from './first-plan/seat.js';
import type { RoutedStart } from './first-plan/start.js';
import { seatAsWished } from './first-plan/wish.js';
import type { Decisions } from './model/loading.js';
import { RoutedSchedule } from './model/schedule.js';
import { decisionsOf, reportPlan } from './report.js';
import { scoreOf } from './score.js';
import {
  advanceLateOrders,
  displaced,
  fillFirstBatch,
  goBack,
  pullEarlier,
  shortenStays,
  spareTheBank,
} from './tidy.js';
import { instanceWith } from './model/shape.js';

export class RoutedRun extends BaseRun<RoutedSchedule> {
  constructor(
    private readonly start: RoutedStart,
    settings: RunSettings,
  ) {
    super(start.instance, start.sequence, settings);
    this.offer(start.schedule);
  }

  offer(offered: Decisions): boolean {
    const schedule = new RoutedSchedule(this.instance);
    schedule.decide(offered);
    schedule.restaff();
    dropStrandedLots(schedule);
    return this.isFeasible(schedule) && this.finish(schedule);
  }

  /** Offers as much of a wish as is feasible, with the other orders as near to it as they fit. */
  offerWish(wish: Decisions, { advancesLateOrders = false } = {}): boolean {
    const { instance, sequence } = this;
    const { pinned } = instance;
    const schedule = new RoutedSchedule(instance);
    const free = sequence.filter((order) => pinned[order] === NONE);
    const pins = sequence.filter((order) => pinned[order] > OUT);
    const seatAs = (decisions: Decisions, orders: number[]): number[] =>
      orders.filter((order) => {
        schedule.takeRoute(decisions, order);
        return decisions.period[order] !== OUT && !schedule.tryPlace(order, decisions.period[order]);
      });
    schedule.keepsBank = false;
    if (seatAs(wish, pins).length > 0) {
      for (const order of pins) schedule.remove(order);
      seatAs(this.best, pins);
    }
    if (seatAs(wish, free).length > 0) {
      for (const order of free) schedule.remove(order);
      seatAsWished(schedule, wish, free);
    }
    schedule.keepsBank = true;
    if (schedule.debt() > 0) evictDebtors(schedule, free);
    seatEarlierLots(schedule, sequence);
    allocate(
      schedule,
      instance.overflow === 0 ? sequence : sequence.filter((order) => wish.period[order] !== OUT),
    );
    dropStrandedLots(schedule);
    if (!this.isFeasible(schedule)) return false;
    if (advancesLateOrders) advanceLateOrders(schedule, sequence, this.cutOff);
    return this.finish(schedule);
  }

  /** For a bound from floating-point work, on tardiness alone. */
  raiseTardinessBound(bound: number): void {
    const step = costStep(withTardinessOnly(this.instance));
    this.leastTardiness = Math.max(
      this.leastTardiness,
      Math.min(this.score.tardiness, roundBound(bound, step)),
    );
    this.raiseBound(this.leastTardiness);
  }

  offerOrders(orders: Plan['orders']): boolean {
    return this.offerWish(decisionsOf(this.instance, orders));
  }

  scoreOf(schedule: RoutedSchedule): Score {
    return scoreOf(schedule);
  }

  earliestDueDate(room?: Float64Array, sequence = this.sequence): RoutedSchedule {
    const { instance, best } = this;
    const schedule = new RoutedSchedule(
      room
        ? instanceWith(instance, { room, ceiling: room, hasBank: false, workerMinutes: 0, overtimeCost: 0 })
        : instance,
    );
    for (const order of this.sequence.filter((each) => instance.pinned[each] !== NONE)) {
      schedule.takeRoute(best, order);
      schedule.place(order, best.period[order]);
    }
    seatEarlierLots(schedule, this.sequence);
    allocate(schedule, sequence);
    return schedule;
  }

  plan(): Plan {
    return reportPlan(this.best, this.start.brokenPins, this.tardinessBound);
  }

  private isFeasible(schedule: RoutedSchedule): boolean {
    const keepsPins = this.instance.pinned.every(
      (period, order) => period === NONE || schedule.period[order] === period,
    );
    return keepsPins && schedule.restaff();
  }

  /** Undoes what a method did for no gain, and serves the later goals. */
  private finish(schedule: RoutedSchedule): boolean {
    const { instance, sequence, cutOff } = this;
    const goal = instance.problem.goal?.kind;
    spareTheBank(schedule, displaced(schedule, sequence), cutOff);
    goBack(schedule, sequence, cutOff);
    if (goal === 'roll') fillFirstBatch(schedule, sequence);
    pullEarlier(
      schedule,
      goal ? sequence : sequence.filter((order) => instance.mostExtra[order] > 0),
      cutOff,
    );
    shortenStays(schedule, sequence);
    if (goal === 'roll') fillFirstBatch(schedule, sequence);
    return schedule.restaff() && this.keepIfBetter(schedule);
  }
}
