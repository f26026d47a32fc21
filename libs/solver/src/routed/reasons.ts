import { EPSILON } from '../core/grid.js';
import { OUT } from '../core/instance.js';
import { pinOutOfReach } from '../core/reasons.js';
import { rounded } from '../lookup.js';
import type { RoutedInstance } from './model/instance.js';
import { isSplit, isStranded } from './model/lots.js';
import { endOfLimits } from './model/parts.js';
import type { RoutedSchedule } from './model/schedule.js';
import { lacksAt } from './shortfall.js';

function lackOfPart({ instance, used }: RoutedSchedule, order: number): string | undefined {
  const { parts, problem } = instance;
  if (!parts) return undefined;
  const needs = new Map<number, number>();
  for (let use = parts.firstUse[order]; use < parts.firstUse[order + 1]; use++) {
    const part = parts.part[use];
    const quantity = (needs.get(part) ?? 0) + parts.quantity[use];
    needs.set(part, quantity);
    const last = endOfLimits(parts, use) - 1;
    if (parts.purchaseFrom[part] <= instance.horizon || used[last] + quantity <= parts.supply[last] + EPSILON)
      continue;
    const left =
      quantity > parts.supply[last] + EPSILON
        ? `stock and receipts come to ${rounded(parts.supply[last])}`
        : `other orders leave ${rounded(parts.supply[last] - used[last])}`;
    return `It needs ${rounded(quantity)} of part ${JSON.stringify(problem.parts?.[part].id)}; ${left}, and no more can be bought.`;
  }
  return undefined;
}

/** By resource: the most minutes that one lot can have in any period. */
function largestLots({ ceiling, lotLimit, stageCount }: RoutedInstance): Float64Array {
  const largest = new Float64Array(stageCount);
  for (let cell = stageCount; cell < ceiling.length; cell++)
    largest[cell % stageCount] = Math.max(
      largest[cell % stageCount],
      Math.min(ceiling[cell], lotLimit[cell]),
    );
  return largest;
}

function lackOfRoom(instance: RoutedInstance, largest: Float64Array, order: number): string {
  const { firstVisit, firstTask, choices, resources, ceiling, lotLimit, capacity, horizon, stageCount } =
    instance;
  const lastRow = horizon * stageCount;
  let reason = 'No period has room for it at every stage.';
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
    const stage = instance.problem.stages[instance.stage[visit]].id;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const some = [...choices[task]];
      if (some.length === 0) return `No centre of ${stage} may take it.`;
      const span = instance.mostSpan[visit];
      const minutes = (instance.taskMinutes[task] + instance.setup[task]) / span;
      const most = (minutesAt: (resource: number) => number): number => Math.max(...some.map(minutesAt));
      const stay = span > instance.leastSpan[visit] ? `, even in a stay of ${span} periods` : '';
      const needs = `It needs ${rounded(minutes)} min a period at ${some.length > 1 ? stage : resources[some[0]].id}${stay}`;
      const holder = some.some((at) => (resources[at].machines ?? 1) > 1)
        ? 'a machine'
        : some.length > 1
          ? 'a centre'
          : 'a period';
      const usual = most((at) => capacity[lastRow + at]);
      if (minutes > most((at) => largest[at]) + EPSILON)
        return `${needs}; ${holder} has at most ${rounded(most((at) => largest[at]))}.`;
      if (minutes > most((at) => Math.min(ceiling[lastRow + at], lotLimit[lastRow + at])) + EPSILON)
        reason = `${needs}, which ${usual === 0 ? 'closes' : `drops to ${rounded(usual)} min`} before there is room for it.`;
      else if (
        minutes >
        most((at) => ceiling[lastRow + at]) - (instance.problem.hoursBank?.maxPerPeriod ?? 0) + EPSILON
      )
        reason = `${needs}; ${holder} has ${rounded(usual)}, and the hours bank has no credit for the rest.`;
    }
  }
  return reason;
}

/** Explains orders that an open horizon leaves out. */
export function unplannableReasons(schedule: RoutedSchedule): (order: number) => string {
  const { instance } = schedule;
  let largest: Float64Array | undefined;
  const reasonOf = (order: number): string => {
    if (instance.release[order] > instance.horizon)
      return `It cannot finish before period ${instance.release[order]}, which is too far ahead to plan.`;
    if (isStranded(schedule, order)) {
      let first = order;
      while (isStranded(schedule, first)) first = instance.lotBefore[first];
      return `It follows lot ${JSON.stringify(instance.problem.orders[first].id)}, which cannot be planned. ${reasonOf(first)}`;
    }
    return lackOfPart(schedule, order) ?? lackOfRoom(instance, (largest ??= largestLots(instance)), order);
  };
  return reasonOf;
}

/** Explains why an order that is OUT of the schedule cannot have its pin. */
export function brokenPinReason(schedule: RoutedSchedule, order: number): string {
  const { instance } = schedule;
  const outOfReach = pinOutOfReach(instance, order);
  if (outOfReach) return outOfReach;
  const period = instance.problem.orders[order].pinned ?? OUT;
  const pinned = `It is pinned to period ${period}`;
  const { shortfalls, lacking } = lacksAt(schedule, order, period, { countsBank: false });
  for (const { stage, centre = stage, period: at, neededMinutes, extraMinutes } of shortfalls) {
    const cell = at * instance.stageCount + instance.resources.findIndex(({ id }) => id === centre);
    const others = schedule.load[cell] > 0 ? ' beside other pinned orders' : '';
    const left = Math.min(instance.lotLimit[cell], Math.max(0, neededMinutes - extraMinutes));
    const state =
      instance.capacity[cell] === 0
        ? 'is closed'
        : neededMinutes > instance.lotLimit[cell]
          ? `has ${rounded(instance.lotLimit[cell])} on one machine`
          : `has ${rounded(left)} left${others}`;
    return `${pinned}, where it needs ${rounded(neededMinutes)} min at ${centre} in period ${at}, which ${state}.`;
  }
  for (const { part, period: at, quantity } of lacking)
    return `${pinned}, where it lacks ${rounded(quantity)} of part ${JSON.stringify(part)} in period ${at}.`;
  if (isSplit(instance, order)) return `${pinned}, where its order's lots cannot start in their sequence.`;
  return instance.hasBank
    ? `${pinned}, where it overdraws the hours bank, and no other orders were found to earn the credit.`
    : `${pinned}, where no centres and workers have room for it.`;
}
