import { delayCostAt, periodsOverLimit } from '../../core/costs.js';
import { EPSILON } from '../../core/grid.js';
import { NONE, OUT } from '../../core/instance.js';
import { isBetter, type Score } from '../../core/score.js';
import type { RoutedInstance } from '../model/instance.js';
import { copyOf, type Decisions } from '../model/loading.js';
import { earliestStart, laterOf, latestStart } from '../model/lots.js';
import { RoutedSchedule } from '../model/schedule.js';
import { scoreOf } from '../score.js';
import { CentreSearch, type TimedTask } from './centres.js';
import { NOTHING, staysOf, timingsOf, waysToShareParts, type Timing } from './timings.js';

const NODES_BETWEEN_CLOCK_READS = 64;

export interface ExactSettings {
  work: number;
  deadline?: number;
  /** Only plans that beat this on the goals up to cost are wanted. */
  toBeat?: Score;
  /** Each is better than the last. */
  onFound: (decisions: Decisions) => void;
}

const plus = (a: Score, b: Score): Score => ({
  ...NOTHING,
  unplanned: a.unplanned + b.unplanned,
  excess: a.excess + b.excess,
  cost: a.cost + b.cost,
});

/**
 * Branch and bound (Land and Doig 1960) on finishes and stays. Centres are not branched on: each node only asks whether
 * some choice of them has room. The bound gives each waiting order its best timing that still has.
 */
class TimingSearch {
  private readonly schedule: RoutedSchedule;
  private readonly centres: CentreSearch;
  private readonly tasks: TimedTask[] = [];
  private toBeat: Score | undefined;
  private timings = new Map<number, Timing[]>();
  private nodes = 0;

  constructor(
    private readonly instance: RoutedInstance,
    private readonly settings: ExactSettings,
  ) {
    this.schedule = new RoutedSchedule(instance);
    this.centres = new CentreSearch(this.schedule, settings.work);
    this.toBeat = settings.toBeat;
  }

  get isSpent(): boolean {
    return this.centres.work >= this.settings.work;
  }

  run(waiting: number[], timings: Map<number, Timing[]>): void {
    this.timings = timings;
    this.branch(
      waiting,
      waiting.map(() => 0),
      NOTHING,
    );
  }

  /** @param heads for each waiting order: the timings before this have no room */
  private branch(waiting: number[], heads: number[], settled: Score): void {
    if (
      ++this.nodes % NODES_BETWEEN_CLOCK_READS === 0 &&
      performance.now() >= (this.settings.deadline ?? Infinity)
    )
      this.centres.work = Infinity;
    if (waiting.length === 0) return this.chooseCentres(settled);
    const lists = waiting.map((order) => this.timings.get(order) ?? []);
    const open = [...heads];
    const boundOf = (from: number): Score =>
      lists.slice(from).reduce((sum, list, at) => plus(sum, list[open[from + at]]), settled);
    for (let at = 1; at < waiting.length; at++) {
      while (this.beats(boundOf(0)) && !this.isSpent && !this.within(waiting[at], lists[at][open[at]]))
        if (++open[at] === lists[at].length) return;
    }
    const others = boundOf(1);
    for (const timing of lists[0].slice(open[0])) {
      if (this.isSpent || !this.beats(plus(others, timing))) return;
      const own = plus(timing, this.delayOfLastLot(waiting[0], timing.finish));
      if (this.beats(plus(others, own)))
        this.within(waiting[0], timing, () =>
          this.branch(waiting.slice(1), open.slice(1), plus(settled, own)),
        );
    }
  }

  private beats(bound: Score): boolean {
    return !this.toBeat || isBetter(bound, { ...this.toBeat, waste: 0, moves: 0 });
  }

  /** Lots are timed from the last to the first. One that finishes after all the later ones makes its order later. */
  private delayOfLastLot(order: number, finish: number): Score {
    const { instance } = this;
    const last = instance.lastLot[order];
    if (last === order || !this.timings.has(last)) return NOTHING;
    let before = this.schedule.period[last];
    for (let lot = instance.lotAfter[order]; lot !== NONE; lot = instance.lotAfter[lot])
      before = laterOf(instance, before, this.schedule.period[lot]);
    const after = laterOf(instance, before, finish);
    return {
      ...NOTHING,
      excess: periodsOverLimit(instance, last, after) - periodsOverLimit(instance, last, before),
      cost: delayCostAt(instance, last, after) - delayCostAt(instance, last, before),
    };
  }

  /** Says whether the order has room at this timing, and if so calls `next` with it in place. */
  private within(order: number, { finish, start, spans }: Timing, next?: () => void): boolean {
    const { instance, schedule, tasks } = this;
    const { firstVisit, firstTask, parts, lotAfter } = instance;
    this.centres.work++;
    if (finish === OUT) {
      if (lotAfter[order] !== NONE && schedule.period[lotAfter[order]] !== OUT) return false;
      next?.();
      return true;
    }
    if (start < earliestStart(schedule, order) || start > latestStart(schedule, order)) return false;
    const count = tasks.length;
    [schedule.period[order], schedule.start[order]] = [finish, start];
    schedule.span.set(spans, firstVisit[order]);
    for (
      let visit = firstVisit[order], from = start;
      visit < firstVisit[order + 1];
      from += schedule.span[visit++]
    ) {
      for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
        tasks.push({ task, stage: instance.stage[visit], from, span: schedule.span[visit] });
    }
    if (parts) schedule.shiftParts(parts, order, 1);
    const hasRoom =
      !parts?.supply.some((supply, limit) => schedule.used[limit] > supply + EPSILON) &&
      this.centres.hasRoom(tasks);
    if (hasRoom) next?.();
    if (parts) schedule.shiftParts(parts, order, -1);
    schedule.period[order] = OUT;
    tasks.length = count;
    return hasRoom;
  }

  private chooseCentres(settled: Score): void {
    const { instance, schedule } = this;
    this.centres.search(this.tasks, instance.hasBank, () => {
      let found = settled;
      if (instance.overtimeCost > 0) {
        this.centres.work += schedule.load.length / 4;
        const recounted = RoutedSchedule.of(instance, schedule);
        if (!recounted) return false;
        found = scoreOf(recounted);
      }
      if (this.beats({ ...found, waste: 0, moves: 0 })) {
        this.toBeat = found;
        this.settings.onFound(copyOf(schedule));
      }
      return !this.beats(settled);
    });
  }
}

/** Finds the best plan for these orders alone, and says whether it searched everything. */
export function searchExactly(instance: RoutedInstance, orders: number[], settings: ExactSettings): boolean {
  const { pinned, weight, lastLot } = instance;
  const timings = new Map<number, Timing[]>();
  let count = 0;
  for (const order of orders) {
    const stays = staysOf(instance, order);
    count += (stays?.length ?? Infinity) * (pinned[order] === NONE ? instance.horizon : 1);
    if (!stays || count > settings.work / 10) return false;
    timings.set(order, timingsOf(instance, order, stays));
  }
  const isPinned = (order: number): number => Number(pinned[lastLot[order]] !== NONE);
  const waiting = orders.toSorted(
    (a, b) =>
      isPinned(b) - isPinned(a) ||
      weight[lastLot[b]] - weight[lastLot[a]] ||
      lastLot[a] - lastLot[b] ||
      b - a,
  );
  const search = new TimingSearch(instance, settings);
  for (const leftOut of waysToShareParts(instance, orders)) {
    const isAllowed = (order: number, { finish }: Timing): boolean =>
      !leftOut.includes(order) || finish === OUT;
    const allowed = new Map(
      [...timings].map(([order, list]) => [order, list.filter((timing) => isAllowed(order, timing))]),
    );
    if ([...allowed.values()].every((list) => list.length > 0)) search.run(waiting, allowed);
  }
  return !search.isSpent;
}
