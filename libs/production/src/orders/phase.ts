import type { Period } from '../units.js';
import type { Counting } from './counting.js';
import { closingPeriodOf, type Finish, isFinishedBy } from './finish.js';
import type { Report } from './order.js';
import { precedes } from './stamps.js';

export type Phase = 'open' | 'held' | 'done' | 'cancelled';

/** What the floor has made and what the office has said, taken together. */
export function phaseOf(
  { route, stop }: Counting,
  reports: readonly Report[],
  finish: Finish | undefined,
  open: Period,
): { phase: Phase; finishedIn?: Period } {
  const wasFinished = finish && isFinishedBy(finish, stop?.period ?? open);
  if (stop?.status === 'closed')
    return { phase: 'done', finishedIn: wasFinished ? finish.period : closingPeriodOf(route, reports, stop) };
  const isDone =
    finish &&
    (stop?.status === 'cancelled'
      ? wasFinished && precedes(finish.report, stop)
      : isFinishedBy(finish, open));
  if (isDone) return { phase: 'done', finishedIn: finish.period };
  return { phase: stop?.status === 'cancelled' || stop?.status === 'held' ? stop.status : 'open' };
}
