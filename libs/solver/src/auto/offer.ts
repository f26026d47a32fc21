import { allocate, seat } from '../core/allocate.js';
import { burdenAt, periodsOverLimit } from '../core/costs.js';
import { isFree, NONE, OUT } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { Schedule } from '../core/schedule.js';
import { makeRoomWithinLimit } from './eject.js';
import { tidy } from './tidy.js';

/** Offers periods that keep every limit. */
export function offerFeasible(run: Run, periods: Int32Array): void {
  offerInSequence(run, periods, run.sequence);
}

/** Offers periods that may overload cells, staffed as given. The orders that save most for their minutes stay. */
export function offerOverloaded(run: Run, wanted: Int32Array, workers: Int32Array): void {
  const { weight, size, pinned, due, maxLateness, horizon, workerMinutes, hasBank, overflow } = run.instance;
  const periods = hasBank && overflow === 0 ? withCreditEarned(run, wanted) : wanted;
  const claimOf = (order: number): number => {
    if (pinned[order] !== NONE) return Number.MAX_VALUE;
    if (maxLateness === Infinity) return weight[order] / (size[order] + 1e-9);
    // Under a limit, an order that leaves has only the gaps of the next few periods, which take small ones.
    return (periods[order] || horizon) >= due[order] + maxLateness ? Number.MAX_VALUE / 2 : size[order];
  };
  const claim = size.map((_, order) => claimOf(order));
  const sequence = run.sequence.toSorted((a, b) => claim[b] - claim[a]);
  offerInSequence(run, periods, sequence, workerMinutes > 0 ? workers : undefined);
}

/** Prices count on credit from every period, but only one in use earns it. So the orders due last open more. */
function withCreditEarned({ instance, sequence }: Run, periods: Int32Array): Int32Array {
  const schedule = new Schedule(instance);
  periods.forEach((period, order) => schedule.addLoad(order, period));
  let period = periods.reduce((last, each) => Math.max(last, each), 0);
  for (const order of sequence.toReversed()) {
    if (!isFree(instance, order)) continue;
    const [from, debt] = [periods[order], schedule.debt()];
    if (debt === 0 || ++period > instance.horizon || periodsOverLimit(instance, order, period) > 0) break;
    schedule.remove(order);
    schedule.addLoad(order, period);
    if (schedule.debt() >= debt) return schedule.period.with(order, from);
  }
  return schedule.period;
}

/** With `cycles`, an order that the bank turns away has only the overflow left, so those that lose least there go. */
function byLossInOverflow({ instance, sequence }: Run, periods: Int32Array): number[] {
  const loss = instance.size.map((size, order) =>
    instance.pinned[order] === NONE
      ? (burdenAt(instance, order, OUT) - burdenAt(instance, order, periods[order])) / (size + 1e-9)
      : Number.MAX_VALUE,
  );
  return sequence.toSorted((a, b) => loss[b] - loss[a]);
}

function offerInSequence(run: Run, periods: Int32Array, sequence: number[], workers?: Int32Array): void {
  const { hasBank, overflow, maxLateness } = run.instance;
  const debtors = hasBank && overflow > 0 ? byLossInOverflow(run, periods) : sequence;
  const schedule = seat(run.instance, periods, sequence, { workers, debtors });
  allocate(schedule, maxLateness < Infinity ? run.sequence : debtors);
  if (maxLateness < Infinity) makeRoomWithinLimit(run, schedule);
  tidy(schedule, run);
  run.offer(schedule);
}
