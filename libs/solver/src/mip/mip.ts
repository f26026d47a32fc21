import {
  costPastHorizon,
  firstUnsettledAccount,
  mayReachPastHorizon,
  typicalWeight,
} from '../core/bounds.js';
import { costAt, isMove, periodsOverLimit } from '../core/costs.js';
import { mustBePlanned, OUT, stayLength, type Instance } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { loadHighs, minimize } from './highs.js';
import {
  buildModel,
  heldRow,
  MOST_COEFFICIENTS,
  possiblePeriods,
  type Column,
  type LinearModel,
} from './linear-model.js';

type Objective = (column: Column) => number;

export function isTooLarge({ offset, horizon }: Instance): boolean {
  return offset.length * horizon > MOST_COEFFICIENTS;
}

const byOrder =
  (cost: (order: number, period: number) => number): Objective =>
  (column) =>
    column.kind === 'order' ? cost(column.order, column.period) : 0;

/** The goals after the first, in their sequence. */
function laterObjectives(instance: Instance): Objective[] {
  const moves = byOrder((order, period) => Number(isMove(instance, order, period)));
  const firstBatch = byOrder((order, period) =>
    period === stayLength(instance, order) ? -instance.size[order] : 0,
  );
  const idle: Objective = (column) => {
    if (column.kind === 'order') return column.period === OUT ? 0 : -instance.size[column.order];
    return column.kind === 'use' ? instance.credit[column.cell] : instance.workerMinutes;
  };
  const goal = instance.problem.goal?.kind;
  return goal === 'roll' ? [firstBatch, moves] : [goal === 'replan' ? moves : idle];
}

/** The order columns of a model, which come first, as the best schedule sets them. */
export function valuesOfBest({ best }: Run, { columns }: LinearModel): number[] {
  return columns.flatMap((column) =>
    column.kind === 'order' ? [Number(best.period[column.order] === column.period)] : [],
  );
}

export function offerSolution(run: Run, { columns }: LinearModel, values: Float64Array | undefined): void {
  if (!values) return;
  const periods = new Int32Array(run.instance.orderCount);
  columns.forEach((column, at) => {
    if (column.kind === 'order' && values[at] > 0.5) periods[column.order] = column.period;
  });
  run.offerPeriods(periods);
}

/** The exact model on HiGHS: one pass for each goal, with the goals before it held. */
export async function runMip(run: Run): Promise<void> {
  const { instance } = run;
  if (instance.orderCount === 0 || isTooLarge(instance)) return;
  const highs = await loadHighs();
  const { deadline, iterations: nodes, random } = run.settings;
  const unit = typicalWeight(instance);
  const isUnplanned = (order: number, period: number): boolean =>
    period === OUT && mustBePlanned(instance, order);
  const leavesOut = run.score.unplanned > 0;
  const cost = byOrder((order, period) => {
    if (!isUnplanned(order, period)) return costAt(instance, order, period) / unit;
    return (leavesOut ? costAt(instance, order, OUT) : costPastHorizon(instance, order)) / unit;
  });
  const unplanned = byOrder((order, period) => Number(isUnplanned(order, period)));
  const excess = byOrder((order, period) =>
    periodsOverLimit(
      instance,
      order,
      isUnplanned(order, period) && !leavesOut ? instance.horizon + 1 : period,
    ),
  );
  const objectives = [
    ...(leavesOut ? [unplanned] : []),
    ...(instance.maxLateness < Infinity ? [excess] : []),
    cost,
    ...laterObjectives(instance),
  ];

  for (const [pass, objective] of objectives.entries()) {
    if (run.timeLeftMs <= 0) return;
    const mayLeaveOut = leavesOut || (objective === cost && mayReachPastHorizon(instance));
    const model = buildModel(instance, {
      periodsOf: (order) => possiblePeriods(instance, order, mayLeaveOut),
      countsIdle: !instance.problem.goal && pass === objectives.length - 1,
    });
    const start = valuesOfBest(run, model);
    for (const held of objectives.slice(0, pass)) model.rows.push(heldRow(model.columns.map(held), start));
    // The first goal gets most of the time, and the others what it leaves.
    const until = pass === 0 && Number.isFinite(deadline) ? deadline - run.timeLeftMs / 10 : deadline;
    const result = minimize(highs, model, model.columns.map(objective), {
      deadline: until,
      nodes,
      start,
      seed: random.below(1e9),
    });
    offerSolution(run, model, result.values);
    const banksAreClosed = !instance.hasBank || firstUnsettledAccount(instance) === instance.slack.length;
    if (objective === cost && banksAreClosed && Number.isFinite(result.bound))
      run.raiseComputedBound(result.bound * unit);
  }
}
