import { typicalWeight } from '../../core/bounds.js';
import { delayCostAt } from '../../core/costs.js';
import type { Plan, Problem } from '../../model.js';
import type { RoutedRun } from '../../routed/run.js';
import { loadHighs, minimize } from '../highs.js';
import { heldRow } from '../linear-model.js';
import { TooLargeError } from './builder.js';
import { buildRoutedModel, columnsWithinHorizon, type RoutedModel } from './model.js';
import * as objectives from './objectives.js';
import { ordersOf, valuesOf } from './solution.js';

type Goal = (model: RoutedModel) => objectives.Objective;

/** Moves count from the periods that the run began with, which may differ where the last plan drew on the bank. */
function problemOf({ instance: { problem, previous } }: RoutedRun): Problem {
  const orders = problem.orders.map((order, at) =>
    previous[at] > 0 ? { ...order, previous: previous[at] } : order,
  );
  return { ...problem, orders };
}

function modelUnlessTooLarge(problem: Problem, first: Plan, countsIdle: boolean): RoutedModel | undefined {
  try {
    return buildRoutedModel(problem, first, { countsIdle });
  } catch (error) {
    if (error instanceof TooLargeError) return undefined;
    throw error;
  }
}

/**
 * Whether any longer plan stays feasible when its orders past the horizon are taken out, so that a model in which they
 * may be out bounds it. They may have earned credit in the bank, or be followed by a lot that is pinned.
 */
function boundsLongerPlans({ problem, isComplete, holds, orders }: RoutedModel): boolean {
  const knowsWhatFits = holds === 'each' || orders.every(({ fits }) => fits);
  const pinsLots = problem.orders.some(({ lotOf, pinned }) => lotOf !== undefined && pinned !== undefined);
  return isComplete && knowsWhatFits && !problem.hoursBank && !pinsLots;
}

/** The exact model on HiGHS: one pass for each goal, with the goals before it held. */
export async function runRoutedMip(run: RoutedRun): Promise<void> {
  const problem = problemOf(run);
  const first = run.plan();
  const limits =
    problem.orders.length > 0 && run.timeLeftMs > 0 && modelUnlessTooLarge(problem, first, false);
  if (!limits) return;
  const highs = await loadHighs();
  const { deadline, iterations: nodes, random } = run.settings;
  const unit = typicalWeight(run.instance);
  const cost: Goal = (model) =>
    objectives
      .cost(model, (order, period) => delayCostAt(run.instance, order, period))
      .map((each) => each / unit);
  const later = {
    roll: [objectives.firstBatch, objectives.moves],
    replan: [objectives.moves],
    plain: [objectives.idle],
  };
  const goals: Goal[] = [
    ...(limits.isComplete ? [] : [objectives.unplanned]),
    ...(problem.maxLateness === undefined ? [] : [objectives.excess]),
    cost,
    ...later[problem.goal?.kind ?? 'plain'],
  ];

  for (const [pass, goal] of goals.entries()) {
    if (run.timeLeftMs <= 0) return;
    const model = goal === objectives.idle ? modelUnlessTooLarge(problem, first, true) : limits;
    const best = run.plan();
    if (!model || best.orders.some(({ period }) => period > model.last && period !== model.overflow)) return;
    const start = valuesOf(model, best);
    const reachesOn = goal === cost && model.holds !== 'all' && boundsLongerPlans(model);
    const columns = reachesOn ? model.columns : columnsWithinHorizon(model);
    const rows = [...model.rows, ...goals.slice(0, pass).map((held) => heldRow(held(model), start))];
    // The first goal gets most of the time, and the others what it leaves.
    const until = pass === 0 && Number.isFinite(deadline) ? deadline - run.timeLeftMs / 10 : deadline;
    const { values, bound } = minimize(highs, { columns, rows }, goal(model), {
      deadline: until,
      nodes,
      start,
      seed: random.below(1e9),
    });
    if (values) run.offerOrders(ordersOf(model, values));
    if (goal === cost && (reachesOn || model.holds === 'all') && Number.isFinite(bound))
      run.raiseComputedBound(bound * unit);
  }
}
