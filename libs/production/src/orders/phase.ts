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
  if (stop?.status === 'cancelled') return { phase: 'cancelled' };
  if (stop?.status === 'closed') {
    const wasFinished = finish && isFinishedBy(finish, stop.period) && !precedes(stop, finish.report);
    return { phase: 'done', finishedIn: wasFinished ? finish.period : closingPeriodOf(route, reports, stop) };
  }
  if (finish && isFinishedBy(finish, open)) return { phase: 'done', finishedIn: finish.period };
  return { phase: stop ? 'held' : 'open' };
}

/** It is planned, or will be once it is resumed. */
export const isOpenPhase = (phase: Phase | undefined): boolean => phase === 'open' || phase === 'held';
