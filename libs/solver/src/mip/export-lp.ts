import { burdenAt } from '../core/costs.js';
import { OUT } from '../core/instance.js';
import { buildStart } from '../core/start.js';
import type { Problem } from '../model.js';
import { engineFor } from '../routed/features.js';
import { repairPlan } from '../solve.js';
import { buildModel, possiblePeriods } from './linear-model.js';
import { isTooLarge } from './mip.js';
import { lpText } from './lp-text.js';
import { TooLargeError } from './routed/builder.js';
import { routedLp } from './routed/export.js';
import { buildRoutedModel } from './routed/model.js';

const LEGEND = [
  'x_i_p: order number i finishes in period p (0: unplanned).',
  'w_s_p: workers at stage number s in period p. u_s_p: that cell is in use.',
];

/** The first pass of `mip`, least tardiness, in CPLEX LP format. */
export function exportLp(problem: Problem): string {
  if (engineFor(problem) !== 'plain') return routedLp(buildRoutedModel(problem, repairPlan(problem)));
  const { instance, schedule } = buildStart(problem);
  if (isTooLarge(instance)) throw new TooLargeError();
  const model = buildModel(instance, {
    periodsOf: (order) => possiblePeriods(instance, order, schedule.period[order] === OUT),
  });
  const costs = model.columns.map((column) =>
    column.kind === 'order' ? burdenAt(instance, column.order, column.period) : 0,
  );
  return lpText(LEGEND, model, costs, ({ kind }) => kind === 'order');
}
