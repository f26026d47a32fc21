import { type Phrase, phrases } from '#language';
import { EPSILON } from '../core/grid.js';
import { OUT } from '../core/instance.js';
import { pinOutOfReach, shrinksTooSoon } from '../core/reasons.js';
import { rounded } from '../lookup.js';
import type { RoutedInstance } from './model/instance.js';
import { isSplit, isStranded } from './model/lots.js';
import { endOfLimits } from './model/parts.js';
import type { RoutedSchedule } from './model/schedule.js';
import { lacksAt } from './shortfall.js';

const unplannable = phrases('solverUnplannable');
const pin = phrases('solverPin');

function lackOfPart({ instance, used }: RoutedSchedule, order: number): Phrase | undefined {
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
    const need = { quantity: rounded(quantity), part: JSON.stringify(problem.parts?.[part].id) };
    return quantity > parts.supply[last] + EPSILON
      ? unplannable.partLacking({ ...need, supply: rounded(parts.supply[last]) })
      : unplannable.partTaken({ ...need, left: rounded(parts.supply[last] - used[last]) });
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

function lackOfRoom(instance: RoutedInstance, largest: Float64Array, order: number): Phrase {
  const { firstVisit, firstTask, choices, resources, ceiling, lotLimit, capacity, horizon, stageCount } =
    instance;
  const lastRow = horizon * stageCount;
  let reason = unplannable.noRoom;
  for (let visit = firstVisit[order]; visit < firstVisit[order + 1]; visit++) {
    const stage = instance.problem.stages[instance.stage[visit]].id;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++) {
      const some = [...choices[task]];
      if (some.length === 0) return unplannable.noCentre({ stage });
      const span = instance.mostSpan[visit];
      const minutes = (instance.taskMinutes[task] + instance.setup[task]) / span;
      const most = (minutesAt: (resource: number) => number): number => Math.max(...some.map(minutesAt));
      const id = some.length > 1 ? stage : resources[some[0]].id;
      const place =
        span > instance.leastSpan[visit] ? unplannable.longestStay({ place: id, periods: span }) : id;
      const needs = { minutes: rounded(minutes), place };
      const holder = some.some((at) => (resources[at].machines ?? 1) > 1)
        ? 'machine'
        : some.length > 1
          ? 'centre'
          : 'period';
      const usual = most((at) => capacity[lastRow + at]);
      if (minutes > most((at) => largest[at]) + EPSILON)
        return unplannable.tooLarge({ ...needs, holder, most: rounded(most((at) => largest[at])) });
      if (minutes > most((at) => Math.min(ceiling[lastRow + at], lotLimit[lastRow + at])) + EPSILON)
        reason = shrinksTooSoon(needs, usual);
      else if (
        minutes >
        most((at) => ceiling[lastRow + at]) - (instance.problem.hoursBank?.maxPerPeriod ?? 0) + EPSILON
      )
        reason = unplannable.noBankCredit({ ...needs, holder, usual: rounded(usual) });
    }
  }
  return reason;
}

/** Explains orders that an open horizon leaves out. */
export function unplannableReasons(schedule: RoutedSchedule): (order: number) => Phrase {
  const { instance } = schedule;
  let largest: Float64Array | undefined;
  const reasonOf = (order: number): Phrase => {
    if (instance.release[order] > instance.horizon)
      return unplannable.tooFarAhead({ period: instance.release[order] });
    if (isStranded(schedule, order)) {
      let first = order;
      while (isStranded(schedule, first)) first = instance.lotBefore[first];
      return unplannable.followsLot({
        lot: JSON.stringify(instance.problem.orders[first].id),
        reason: reasonOf(first),
      });
    }
    return lackOfPart(schedule, order) ?? lackOfRoom(instance, (largest ??= largestLots(instance)), order);
  };
  return reasonOf;
}

/** Explains why an order that is OUT of the schedule cannot have its pin. */
export function brokenPinReason(schedule: RoutedSchedule, order: number): Phrase {
  const { instance } = schedule;
  const outOfReach = pinOutOfReach(instance, order);
  if (outOfReach) return outOfReach;
  const period = instance.problem.orders[order].pinned ?? OUT;
  const { shortfalls, lacking } = lacksAt(schedule, order, period, { countsBank: false });
  for (const { stage, centre = stage, period: at, neededMinutes, extraMinutes } of shortfalls) {
    const cell = at * instance.stageCount + instance.resources.findIndex(({ id }) => id === centre);
    const needs = { period, minutes: rounded(neededMinutes), place: centre, at };
    const most = instance.lotLimit[cell];
    if (instance.capacity[cell] === 0) return pin.closed(needs);
    if (neededMinutes > most) return pin.oneMachine({ ...needs, most: rounded(most) });
    const left = Math.min(most, Math.max(0, neededMinutes - extraMinutes));
    return (schedule.load[cell] > 0 ? pin.otherPins : pin.tooLarge)({ ...needs, left: rounded(left) });
  }
  for (const { part, period: at, quantity } of lacking)
    return pin.partLacking({ period, quantity: rounded(quantity), part: JSON.stringify(part), at });
  if (isSplit(instance, order)) return pin.lotSequence({ period });
  return instance.hasBank ? pin.overdrawsBank({ period }) : pin.noRoom({ period });
}
