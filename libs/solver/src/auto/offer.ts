import { allocate, seat } from '../core/allocate.js';
import { NONE } from '../core/instance.js';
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

function offerInSequence(run: Run, periods: Int32Array, sequence: number[], workers?: Int32Array): void {
  const schedule = seat(run.instance, periods, sequence, workers);
  allocate(schedule, run.instance.maxLateness < Infinity ? run.sequence : sequence);
  tidy(schedule, run.sequence);
  run.offer(schedule);
}
