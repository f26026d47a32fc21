import { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';
import { runPlainMethod } from '../solve-plain.js';
import type { RoutedRun } from './run.js';
import { buildInstance, flattenOrders, OUT, type Instance } from '../core/instance.js';
import type { RoutedSchedule } from './model/schedule.js';
import { routeOf } from './report.js';

/** A problem of plain stages with each stay fixed as a schedule has it, so that the plain engine can work on it. */
export function plainInstanceOf(schedule: RoutedSchedule): Instance {
  const { instance, period } = schedule;
  const { problem, horizon, overflow, mostExtra } = instance;
  const orders = problem.orders.map((order, index) => {
    const spans =
      mostExtra[index] > 0 && period[index] !== OUT ? routeOf(instance, schedule, index).spans : undefined;
    return spans ? { ...order, spans: { ...order.spans, ...spans } } : order;
  });
  const fixed = { ...problem, orders };
  const plain = buildInstance(fixed, flattenOrders(fixed), horizon, overflow);
  plain.pinned.set(instance.pinned);
  plain.previous.set(instance.previous);
  return plain;
}

/** Gives the plain engine a share of the time, with the stays of the best plan so far. Its bound holds for those alone. */
export async function runOnFixedStays(run: RoutedRun, share: number): Promise<void> {
  const { best, sequence, settings } = run;
  const instance = plainInstanceOf(best);
  const schedule = Schedule.of(instance, best.period);
  if (!schedule) return;
  const plain = new Run(
    { instance, schedule, sequence },
    {
      ...settings,
      deadline: performance.now() + run.timeLeftMs * share,
      iterations: settings.iterations && Math.ceil(settings.iterations * share),
      onProgress: ({ tardiness }) => tardiness < run.score.tardiness && run.report(tardiness),
    },
  );
  await runPlainMethod(plain, 'auto');
  const span = best.span.slice();
  const { firstVisit, leastSpan } = run.instance;
  best.period.forEach((finish, order) => {
    if (finish === OUT)
      span.set(leastSpan.subarray(firstVisit[order], firstVisit[order + 1]), firstVisit[order]);
  });
  run.offerWish({ period: plain.best.period, span, centre: best.centre }, { advancesLateOrders: true });
}
