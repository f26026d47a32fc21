import { onlyPins } from '../core/allocate.js';
import { costAt, isMove, periodsOverLimit } from '../core/costs.js';
import { EPSILON } from '../core/grid.js';
import { isFree, mustBePlanned, OUT, stayLength, type Instance } from '../core/instance.js';
import { overtimeCostOf } from '../core/overtime.js';
import type { Run } from '../core/run.js';
import type { Schedule } from '../core/schedule.js';
import { isBetter, plannedIdle, type Score } from '../core/score.js';

const NODES_BETWEEN_CLOCK_READS = 256;

/** A period for an order, with what it adds to each goal at the least. */
interface Option extends Score {
  period: number;
}

const plus = (a: Score, b: Score, sign = 1): Score => ({
  unplanned: a.unplanned + sign * b.unplanned,
  excess: a.excess + sign * b.excess,
  cost: a.cost + sign * b.cost,
  waste: a.waste + sign * b.waste,
  moves: a.moves + sign * b.moves,
  tardiness: 0,
});

function optionOf(instance: Instance, order: number, period: number): Option {
  const goal = instance.problem.goal?.kind;
  const moves = goal && isMove(instance, order, period) ? 1 : 0;
  const counts = goal === 'roll' ? period === stayLength(instance, order) : !goal && period !== OUT;
  return {
    period,
    unplanned: period === OUT && mustBePlanned(instance, order) ? 1 : 0,
    excess: periodsOverLimit(instance, order, period),
    cost: costAt(instance, order, period),
    waste: counts ? -instance.size[order] : 0,
    moves,
    tardiness: 0,
  };
}

/**
 * Branch and bound (Land and Doig 1960) for a handful of orders. The bound gives each waiting order its best period that still has
 * room, and the order with the fewest periods that could beat the best plan goes next.
 */
class ExactSearch {
  /** Keeps cells and pool, but lets the bank run into debt, since a later order may earn the credit. */
  private readonly schedule: Schedule;
  private readonly options: Option[][] = [];
  private nodes = 0;

  constructor(
    private readonly run: Run,
    private readonly allGoals: boolean,
    private workLeft: number,
  ) {
    this.schedule = onlyPins({ ...run.instance, hasBank: false });
  }

  /** Says whether it searched everything. */
  search(): boolean {
    const { instance } = this.run;
    let settled: Score = { unplanned: 0, excess: 0, cost: 0, waste: 0, moves: 0, tardiness: 0 };
    const waiting: number[] = [];
    for (const order of this.run.sequence) {
      if (!isFree(instance, order)) {
        settled = plus(settled, optionOf(instance, order, this.schedule.period[order]));
        continue;
      }
      waiting.push(order);
      const periods = Array.from(
        { length: instance.horizon + 1 - instance.first[order] },
        (_, at) => instance.first[order] + at,
      );
      const options = [...periods, OUT].map((period) => optionOf(instance, order, period));
      this.options[order] = options.sort((a, b) => Number(isBetter(b, a)) - Number(isBetter(a, b)));
    }
    this.branch(
      waiting,
      waiting.map((order) => this.options[order]),
      settled,
    );
    return this.workLeft > 0;
  }

  private beats(bound: Score): boolean {
    const { score } = this.run;
    return isBetter(this.allGoals ? bound : { ...bound, waste: score.waste, moves: score.moves }, score);
  }

  private branch(waiting: number[], inherited: Option[][], settled: Score): void {
    const { schedule, run } = this;
    const { instance } = run;
    this.workLeft -= inherited.reduce((sum, options) => sum + options.length, 10);
    if (++this.nodes % NODES_BETWEEN_CLOCK_READS === 0 && run.timeLeftMs <= 0) this.workLeft = 0;
    if (this.workLeft <= 0) return;
    let open = inherited.map((options, at) =>
      options.filter(({ period }) => period === OUT || schedule.hasRoom(waiting[at], period)),
    );
    if (open.some((options) => options.length === 0)) return;
    const placed = instance.problem.goal
      ? { ...settled, cost: settled.cost + overtimeCostOf(schedule) }
      : { ...settled, waste: plannedIdle(schedule) };
    const bound = open.reduce((sum, [best]) => plus(sum, best), placed);
    if (!this.beats(bound)) return;
    open = open.map((options) => {
      const others = plus(bound, options[0], -1);
      const hopeless = options.findIndex((option, at) => at > 0 && !this.beats(plus(others, option)));
      return hopeless < 0 ? options : options.slice(0, hopeless);
    });
    if (instance.hasBank && !this.bankMayHold(waiting, open)) return;
    if (waiting.length === 0) {
      this.workLeft -= schedule.load.length;
      run.offerPeriods(schedule.period);
      return;
    }

    // In a roll, who is in the first batch is settled first: it decides the second goal, whatever the others do.
    const isFirst = (option: Option): boolean => option.waste < 0;
    const undecided =
      this.allGoals && instance.problem.goal
        ? open.findIndex((options) => options.length > 1 && options.some(isFirst))
        : -1;
    const sizeOf = (at: number): number => instance.size[waiting[at]];
    const next = open.reduce(
      (best, options, at) =>
        (options.length - open[best].length || sizeOf(best) - sizeOf(at)) < 0 ? at : best,
      0,
    );
    if (undecided >= 0 && open[next].length > 1) {
      this.branch(waiting, open.with(undecided, open[undecided].filter(isFirst)), settled);
      this.branch(
        waiting,
        open.with(
          undecided,
          open[undecided].filter((option) => !isFirst(option)),
        ),
        settled,
      );
      return;
    }
    const [rest, restOpen] = [waiting.toSpliced(next, 1), open.toSpliced(next, 1)];
    for (const option of open[next]) {
      if (this.workLeft <= 0) return;
      schedule.place(waiting[next], option.period);
      this.branch(rest, restOpen, plus(settled, option));
      schedule.remove(waiting[next]);
    }
  }

  /** Whether each overdrawn account could be cleared if every waiting order and free worker served it alone. */
  private bankMayHold(waiting: number[], open: Option[][]): boolean {
    const { balance, uses, spare } = this.schedule;
    const { stay, offset, minutes, account, credit, capacity, stageCount, workerMinutes, committedUse } =
      this.run.instance;
    const lent = (cell: number): number =>
      capacity[cell] > 0 ? spare[Math.floor(cell / stageCount)] * workerMinutes : 0;
    return balance.every((owed, debtor) => {
      if (owed >= -EPSILON) return true;
      let hope = owed;
      for (let cell = debtor % stageCount; workerMinutes > 0 && cell < uses.length; cell += stageCount) {
        if (account[cell] === debtor && (uses[cell] > 0 || committedUse[cell])) hope += lent(cell);
      }
      waiting.forEach((order, at) => {
        let most = -Infinity;
        for (const { period } of open[at]) {
          let gain = 0;
          for (let step = stay[order]; period !== OUT && step < stay[order + 1]; step++) {
            const cell = period * stageCount + offset[step];
            if (account[cell] === debtor)
              gain += (uses[cell] === 0 ? credit[cell] + lent(cell) : 0) - minutes[step];
          }
          most = Math.max(most, gain);
        }
        hope += most;
      });
      return hope >= -EPSILON;
    });
  }
}

/** Proves the first goal, then tries the others. Says whether the best plan is now optimal on all of them. */
export function solveExactly(run: Run, mostWork: number): boolean {
  if (!run.isProven || !run.isComplete) {
    if (!new ExactSearch(run, false, mostWork).search()) return false;
    run.raiseBound(run.score.cost);
  }
  return new ExactSearch(run, true, mostWork).search();
}
