import { buildGrid } from '../core/build-grid.js';
import { OUT } from '../core/instance.js';
import { Schedule } from '../core/schedule.js';
import { buildStart } from '../core/start.js';
import type { Problem, ProblemOrder } from '../model.js';
import { Insertion } from './insertion.js';
import { type Shortfall, shortfallsAt } from './shortfall.js';
import { Slack } from './slack.js';

/** How far past its last finish a draft looks. A problem must spell its capacity out at least that far. */
export const DRAFT_REACH_PERIODS = 20;

/** The plan of `repairPlan` on an open horizon, held so that many questions can be put to it. */
export class Draft {
  readonly finishes = new Map<string, number>();
  /** The last finish that it considers. */
  readonly horizon: number;
  private readonly indexes = new Map<string, number>();
  private readonly held: Schedule;
  private slack: Slack | undefined;

  constructor(problem: Problem) {
    const { instance, schedule } = buildStart(problem);
    let last = Math.max(...problem.stages.map(({ committed }) => committed?.length ?? 0));
    problem.orders.forEach(({ id }, order) => {
      if (schedule.period[order] === OUT) return;
      this.finishes.set(id, schedule.period[order]);
      this.indexes.set(id, order);
      last = Math.max(last, schedule.period[order]);
    });
    // It follows from the plan alone, so that a question and the later replan search the same cells.
    this.horizon = last + DRAFT_REACH_PERIODS;
    this.held = new Schedule({ ...instance, ...buildGrid(problem, this.horizon) });
    schedule.period.forEach((period, order) => this.held.addLoad(order, period));
    this.held.restaff();
  }

  insertionOf(order: ProblemOrder): Insertion {
    return new Insertion(this.held, () => (this.slack ??= new Slack(this.held)), order);
  }

  /** For each finish before a planned order's own, as far back as its start allows: what the cells lack. */
  earlierFinishes(id: string): { finish: number; shortfalls: Shortfall[] }[] {
    const order = this.indexes.get(id);
    if (order === undefined) return [];
    const without = this.held.clone();
    without.remove(order);
    const first = without.instance.release[order];
    return Array.from({ length: this.held.period[order] - first }, (_, index) => ({
      finish: first + index,
      shortfalls: shortfallsAt(without, order, first + index),
    }));
  }
}
