import { isDeepStrictEqual } from 'node:util';
import { type Comparison, rounded, type ScenarioOutcome } from '#contracts';
import { joined, type Phrase, phrases, worded } from '#language';
import {
  maxOf,
  type PlantState,
  type Schedule,
  scheduleOf,
  sumOf,
  type PlanningInput,
  planningInputOf,
  tidy,
} from '#production';
import { type Plan, solve, type SolveOptions } from '#solver';
import { type Changes, withChanges } from './scenario/changes.js';
import { mostChangedFirst, shiftedOrder } from './shifted-order.js';

const text = phrases('whatIf');

const SHOWN_PERIODS = 60;
const SHOWN_ORDERS = 500;

function outcomeOf({ openOrders, firstPeriod }: PlanningInput, schedule: Schedule): ScenarioOutcome {
  const { tardiness, lateOrders, outlooks, cells, lots } = schedule;
  return {
    tardiness,
    openOrders: openOrders.length,
    lateOrders,
    mostPeriodsLate: schedule.mostPeriodsLate,
    unplannableOrders: sumOf([...outlooks.values()], ({ finishPeriod }) => Number(finishPeriod === null)),
    lastFinish: maxOf(lots, ({ finishPeriod }) => finishPeriod ?? 0) || null,
    workerPeriods: sumOf(cells, ({ workers }) => workers),
    bankMinutes: tidy(sumOf(cells, ({ bankMinutes }) => bankMinutes)),
    cells: cells.filter(({ period }) => period < firstPeriod - 1 + SHOWN_PERIODS),
  };
}

function courseOf(from: number, to: number): Phrase {
  return from === to ? text.stays({ to }) : (to < from ? text.falls : text.rises)({ from, to });
}

function explain(before: ScenarioOutcome, after: ScenarioOutcome, shiftedOrders: number): Phrase {
  const [from, to] = [before.tardiness, after.tardiness];
  const tardiness = from === to ? text.tardinessStays : to < from ? text.tardinessFalls : text.tardinessRises;
  return joined([
    tardiness({
      from: rounded(from),
      to: rounded(to),
      lateOrders: courseOf(before.lateOrders, after.lateOrders),
    }),
    before.unplannableOrders !== after.unplannableOrders &&
      text.unplannable({ course: courseOf(before.unplannableOrders, after.unplannableOrders) }),
    text.shifted({ orders: shiftedOrders }),
  ]);
}

/**
 * Replans the plant as it is and as changed, from the same last plan and with the same method, seed and effort.
 * The last parameter is what is stored, as the changed plant reads it: it may open its bank otherwise, or name people again.
 */
export async function compare(
  state: PlantState,
  changes: Changes,
  effort: SolveOptions,
  { bank, absences }: Pick<PlantState, 'bank' | 'absences'> = state,
): Promise<Comparison> {
  const plannings = [state, withChanges({ ...state, bank, absences }, changes)].map((each) =>
    planningInputOf(each, 'replan'),
  );
  const planOf = ({ problem }: PlanningInput): Promise<Plan> =>
    solve(problem, { method: state.plant.method, seed: 1, ...effort });
  const plan = await planOf(plannings[0]);
  // A timed search never runs twice alike, and a difference that the change did not make would mislead.
  const changedPlan = isDeepStrictEqual(plannings[0].problem, plannings[1].problem)
    ? plan
    : await planOf(plannings[1]);
  const schedules = [scheduleOf(plannings[0], plan), scheduleOf(plannings[1], changedPlan)];

  const openOrders = new Map(
    plannings.flatMap((planning) => planning.openOrders).map((each) => [each.order.id, each]),
  );
  const shifted = [...openOrders].flatMap(([order, progress]) => {
    const [from, to] = schedules.map(({ outlooks }) => outlooks.get(order)?.finishPeriod);
    return from === to ? [] : [shiftedOrder(progress, from ?? null, to ?? null)];
  });
  const [before, after] = plannings.map((planning, side) => outcomeOf(planning, schedules[side]));
  return {
    period: state.timeline.open,
    before,
    after,
    shiftedOrders: shifted.length,
    orders: shifted.sort(mostChangedFirst).slice(0, SHOWN_ORDERS),
    ...worded({ explanation: explain(before, after, shifted.length) }),
  };
}
