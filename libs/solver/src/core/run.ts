import { allocate, fillFirstBatch, onlyPins, seat } from './allocate.js';
import { BaseRun, type RunSettings } from './base-run.js';
import { NONE } from './instance.js';
import { displaced, spareTheBank } from './overtime.js';
import { Schedule } from './schedule.js';
import { scoreOf, type Score } from './score.js';
import type { Start } from './start.js';

export class Run extends BaseRun<Schedule> {
  constructor({ instance, sequence, schedule }: Omit<Start, 'brokenPins'>, settings: RunSettings) {
    super(instance, sequence, settings);
    this.offer(schedule);
  }

  offer(offered: Schedule): boolean {
    const { pinned, problem } = this.instance;
    if (pinned.some((period, order) => period !== NONE && offered.period[order] !== period)) return false;
    const schedule = offered.clone();
    if (!schedule.restaff()) return false;
    spareTheBank(schedule, displaced(schedule, this.sequence), this.cutOff);
    if (problem.goal?.kind === 'roll') fillFirstBatch(schedule, this.sequence);
    return this.keepIfBetter(schedule);
  }

  /** Offers as much of a wish as is feasible. On an open horizon, orders that are then OUT are allocated. */
  offerPeriods(periods: Int32Array): boolean {
    const { instance, sequence } = this;
    const pinsFirst = (): number[] =>
      [true, false].flatMap((pinned) =>
        sequence.filter((order) => (instance.pinned[order] !== NONE) === pinned),
      );
    const schedule = Schedule.of(instance, periods) ?? seat(instance, periods, pinsFirst());
    if (instance.overflow === 0) allocate(schedule, sequence);
    return this.offer(schedule);
  }

  offerWish({ period }: Schedule): boolean {
    return this.offerPeriods(period);
  }

  scoreOf(schedule: Schedule): Score {
    return scoreOf(schedule);
  }

  earliestDueDate(room?: Float64Array): Schedule {
    const { instance } = this;
    const schedule = onlyPins(
      room
        ? { ...instance, room, hasBank: false, workerMinutes: 0, pool: instance.pool.map(() => 0) }
        : instance,
    );
    allocate(schedule, this.sequence);
    return schedule;
  }
}
