import { withTardinessOnly } from '../core/costs.js';
import type { Instance } from '../core/instance.js';
import { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';
import { runEarliestDueDate } from '../published/heuristics.js';
import { runAuto } from './auto.js';

const SHARE_OF_TIME = 0.5;

/** Lowers the excess over `maxLateness`: the tardiness of the same orders, all of weight 1 and due that much later. */
export async function lowerExcess(run: Run): Promise<void> {
  const { instance, settings, sequence } = run;
  const excessOnly: Instance = {
    ...withTardinessOnly(instance),
    problem: { ...instance.problem, goal: { kind: 'replan', moveCost: 0 } },
    due: instance.due.map((due) => due + instance.maxLateness),
    weight: instance.weight.map(() => 1),
    maxLateness: Infinity,
    prohibitiveCost: run.score.excess + instance.orderCount * instance.horizon,
  };
  const schedule = new Schedule(excessOnly).copyFrom(run.best);
  const deadline = performance.now() + run.timeLeftMs * SHARE_OF_TIME;
  const inner = new Run(
    { instance: excessOnly, schedule, sequence },
    { ...settings, deadline, onProgress: undefined },
  );
  runEarliestDueDate(inner);
  await runAuto(inner);
  run.offerPeriods(inner.best.period);
}
