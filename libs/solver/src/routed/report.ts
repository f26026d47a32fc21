import { type Phrase, worded } from '#language';
import { OUT } from '../core/instance.js';
import { cellsInUse, planWithoutOrders } from '../core/report.js';
import { atStage } from '../lookup.js';
import type { Plan, Route } from '../model.js';
import type { RoutedInstance } from './model/instance.js';
import type { Decisions } from './model/loading.js';
import { RoutedSchedule } from './model/schedule.js';
import { NO_CENTRE } from './model/tasks.js';
import { unplannableReasons } from './reasons.js';
import { scoreOf } from './score.js';

export function routeOf(instance: RoutedInstance, { span, centre }: Decisions, order: number): Route {
  const { firstVisit, firstTask, problem, resources } = instance;
  const centres: [string, string][] = [];
  const spans: [string, number][] = [];
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
    const stage = problem.stages[instance.stage[visit]].id;
    const task = firstTask[visit];
    if (task < firstTask[visit + 1] && instance.isChosen[task])
      centres.push([stage, resources[centre[task]].id]);
    if (span[visit] > instance.leastSpan[visit]) spans.push([stage, span[visit]]);
  }
  return {
    ...(centres.length > 0 && { centres: Object.fromEntries(centres) }),
    ...(spans.length > 0 && { spans: Object.fromEntries(spans) }),
  };
}

/** The reverse of a plan's `orders`. One that is not listed, or lies past the horizon, is OUT. */
export function decisionsOf(instance: RoutedInstance, planned: Plan['orders']): Decisions {
  const { firstVisit, firstTask, problem, resources, choices } = instance;
  const byId = new Map(planned.map((entry) => [entry.id, entry]));
  const period = new Int32Array(instance.orderCount);
  const [span, centre] = [instance.leastSpan.slice(), instance.previousCentre.slice()];
  problem.orders.forEach(({ id }, order) => {
    const entry = byId.get(id);
    period[order] = entry && entry.period <= instance.horizon ? entry.period : OUT;
    for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
      const stage = problem.stages[instance.stage[visit]].id;
      const task = firstTask[visit];
      span[visit] = atStage(entry?.spans, stage) ?? span[visit];
      if (task === firstTask[visit + 1] || !instance.isChosen[task]) continue;
      centre[task] =
        choices[task].find((at) => resources[at].id === atStage(entry?.centres, stage)) ?? NO_CENTRE;
      if (centre[task] === NO_CENTRE) period[order] = OUT;
    }
  });
  return { period, span, centre };
}

/** Writes out a feasible schedule, recounted so that no rounding of the search reaches the plan. */
export function reportPlan(best: RoutedSchedule, brokenPins: Map<number, Phrase>, bound: number): Plan {
  const { instance } = best;
  const { problem, resources, skills } = instance;
  const schedule = RoutedSchedule.of(instance, best);
  if (!schedule) throw new Error('The solver produced an infeasible schedule.');
  const { crew } = schedule.staffing;
  const cells = cellsInUse(
    schedule,
    resources.map((resource) => ({
      resource,
      name: { stage: problem.stages[resource.stage].id, ...(resource.isCentre && { centre: resource.id }) },
    })),
    (cell) => crew.workers[cell],
  );
  const plan = planWithoutOrders(cells, instance.workerMinutes, scoreOf(schedule).tardiness, bound);
  if (skills) {
    const columns = new Map(resources.map(({ id }, at) => [id, at]));
    for (const placement of plan.workers) {
      const cell =
        placement.period * resources.length + (columns.get(placement.centre ?? placement.stage) ?? 0);
      placement.people = crew
        .peopleIn(cell)
        .sort((a, b) => a - b)
        .map((person) => skills.people[person].id);
    }
  }
  const whyUnplannable = unplannableReasons(schedule);
  problem.orders.forEach(({ id }, order) => {
    const period = schedule.period[order];
    if (period !== OUT) plan.orders.push({ id, period, ...routeOf(instance, schedule, order) });
    else if (instance.overflow > 0) plan.orders.push({ id, period: instance.overflow });
    else (plan.unplannable ??= []).push({ id, ...worded({ reason: whyUnplannable(order) }) });
    const reason = brokenPins.get(order);
    if (reason) (plan.brokenPins ??= []).push({ id, ...worded({ reason }) });
  });
  plan.cells = cells;
  return plan;
}
