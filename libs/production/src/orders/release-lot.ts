import type { Period } from '../units.js';
import type { ReleasedLot, Step } from './order.js';
import { workKeyOf } from './route.js';
import type { Terms } from './terms.js';

/** Freezes a draft lot's quantity and route, to start in a period. */
export function releaseLot(
  terms: Terms,
  { quantity, steps }: { quantity: number; steps: readonly Step[] },
  start: Period,
): ReleasedLot {
  const route = steps.map(
    ({ stage, unitMinutes, setupMinutes, leadMinutes, family, offset, span, leadPeriods }) => ({
      stage,
      unitMinutes,
      setupMinutes,
      leadMinutes,
      family,
      offset,
      span,
      leadPeriods,
    }),
  );
  return { quantity, ordered: terms.quantity, start, route, workKey: workKeyOf(terms) };
}
