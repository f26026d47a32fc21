import { allocate, seat } from '../core/allocate.js';
import { burdenAt } from '../core/costs.js';
import { NONE, OUT } from '../core/instance.js';
import type { Run } from '../core/run.js';
import { tidy } from './tidy.js';

/** Offers periods that keep every limit. */
export function offerFeasible(run: Run, periods: Int32Array): void {
  offerInSequence(run, periods, run.sequence);
}

/** Offers periods that may overload cells, staffed as given. The orders that save most for their minutes stay. */
export function offerOverloaded(run: Run, periods: Int32Array, workers: Int32Array): void {
  const { weight, size, pinned, due, maxLateness, horizon, workerMinutes } = run.instance;
  const claim = weight.map((given, order) =>
    pinned[order] === NONE ? given / (size[order] + 1e-9) : Number.MAX_VALUE,
  );
  // An order at its limit of lateness has nowhere else to go.
  const mustStay = (order: number): number =>
    Number(pinned[order] !== NONE || (periods[order] || horizon) >= due[order] + maxLateness);
  const sequence = run.sequence.toSorted(
    maxLateness < Infinity
      ? (a, b) => mustStay(b) - mustStay(a) || claim[b] - claim[a]
      : (a, b) => claim[b] - claim[a],
  );
  offerInSequence(run, periods, sequence, workerMinutes > 0 ? workers : undefined);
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
  tidy(schedule, run.sequence);
  run.offer(schedule);
}
