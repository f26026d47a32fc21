import { isFree, OUT } from '../core/instance.js';
import { costsNoMoreFor } from '../core/overtime.js';
import type { Run } from '../core/run.js';
import type { Schedule } from '../core/schedule.js';

const MOST_PASSES = 4;
/** How far back an order looks for an earlier period. */
const REACH = 64;

/**
 * Undoes what annealing did for no gain: orders go back to their previous period where that costs nothing,
 * and the others as early as they fit, which leaves the later periods free for orders yet to come.
 */
export function tidy(schedule: Schedule, { sequence, cutOff }: Run, keepsFirstBatch = false): void {
  const { instance, period } = schedule;
  const { previous, first, stay } = instance;
  const loose = sequence.filter(
    (order) =>
      isFree(instance, order) && !(keepsFirstBatch && period[order] === stay[order + 1] - stay[order]),
  );
  const moveAtNoCost = (order: number, to: number, costsNoMore = costsNoMoreFor(schedule, order)): boolean =>
    schedule.mayHaveRoom(order, to) && costsNoMore(to) && schedule.tryMove(order, to);
  const goBack = (): boolean => {
    let moved = false;
    for (const order of loose) {
      const home = previous[order];
      if (home >= first[order] && home !== period[order] && moveAtNoCost(order, home)) moved = true;
    }
    return moved;
  };
  for (let pass = 0; pass < MOST_PASSES && goBack(); pass++);
  for (const order of loose) {
    if (period[order] === previous[order]) continue;
    if (performance.now() > cutOff) return;
    const now = period[order] === OUT ? instance.horizon + 1 : period[order];
    const costsNoMore = costsNoMoreFor(schedule, order);
    for (let earlier = Math.max(first[order], now - REACH); earlier < now; earlier++) {
      if (moveAtNoCost(order, earlier, costsNoMore)) break;
    }
  }
  goBack();
}
