import { firstUnsettledAccount } from '../core/bounds.js';
import type { Run } from '../core/run.js';
import { loadHighs, minimize } from '../mip/highs.js';
import { buildModel } from '../mip/linear-model.js';
import { offerSolution } from '../mip/mip.js';
import type { Search } from './search.js';
import { shortlist } from './shortlist.js';
import { costIn } from './search-space.js';

const MOST_COLUMNS = 1_500;

/**
 * Asks HiGHS for any plan that beats the best. Such a plan costs at least the bound plus its orders' regrets,
 * so only periods of small regret are modelled. If there is none, the best plan is optimal.
 */
export async function proveWithHighs(
  run: Run,
  { space, relaxed }: Search,
  shareOfTime: number,
): Promise<void> {
  const { instance } = run;
  const bankReachesOn = instance.hasBank && firstUnsettledAccount(instance) < instance.slack.length;
  if (!relaxed || !run.isComplete || bankReachesOn) return;
  const step = (run.costStep || 1e-6 * run.score.cost) / space.unit;
  const target = run.score.cost / space.unit - step * (run.costStep > 0 ? 0.999 : 1);
  const mostRegret = Math.max(0, target - relaxed.bound) + 1e-6;
  const choices = shortlist(space, {
    orders: space.orders,
    price: relaxed.price,
    mostRegret,
    mostPeriods: Infinity,
  });
  if (choices.period.length > MOST_COLUMNS) return;

  const deadline = performance.now() + run.timeLeftMs * shareOfTime;
  const periods = new Map(
    Array.from(space.orders, (order, at) => [
      order,
      [...choices.period.subarray(choices.start[at], choices.start[at + 1])],
    ]),
  );
  const model = buildModel(instance, {
    periodsOf: (order) => periods.get(order) ?? [run.best.period[order]],
  });
  const costs = model.columns.map((column) =>
    column.kind === 'order' && periods.has(column.order) ? costIn(space, column.order, column.period) : 0,
  );
  const columns = [...costs.keys()].filter((at) => costs[at] > 0);
  model.rows.push({
    name: 'better',
    equal: false,
    limit: target - space.fixedCost,
    columns,
    values: columns.map((at) => costs[at]),
  });
  const result = minimize(await loadHighs(), model, costs, { deadline, seed: 0 });
  const beaten = run.score.cost;
  offerSolution(run, model, result.values);
  run.raiseComputedBound(
    Math.min(run.costStep > 0 ? beaten : target * space.unit, (result.bound + space.fixedCost) * space.unit),
  );
}
