import { buildGrid } from '../core/build-grid.js';
import { Schedule } from '../core/schedule.js';
import type { ProblemOrder, Route } from '../model.js';
import type { Instance } from '../core/instance.js';
import { PlainSeater } from './plain-seater.js';
import { type EarlierFinish, shortfallsAt } from './shortfall.js';
import { Slack } from './slack.js';

/** A draft whose orders keep their stays. */
export class PlainDraft {
  private readonly held: Schedule;
  private slack: Slack | undefined;

  constructor(instance: Instance, periods: Int32Array, horizon: number) {
    this.held = new Schedule({ ...instance, ...buildGrid(instance.problem, horizon) });
    periods.forEach((period, order) => this.held.addLoad(order, period));
    this.held.restaff();
  }

  seaterOf(order: ProblemOrder, routes: Map<string, Route>): PlainSeater {
    return new PlainSeater(this.held, () => (this.slack ??= new Slack(this.held)), order, routes);
  }

  earlierFinishes(order: number): EarlierFinish[] {
    const without = this.held.clone();
    without.remove(order);
    const first = without.instance.release[order];
    return Array.from({ length: this.held.period[order] - first }, (_, index) => ({
      finish: first + index,
      shortfalls: shortfallsAt(without, order, first + index),
      lacking: [],
    }));
  }
}
