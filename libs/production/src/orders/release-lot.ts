import type { Route } from '#solver';
import type { Period } from '../units.js';
import type { Lot } from './lots.js';
import type { ReleasedLot, Step } from './order.js';
import type { QuantityRules } from './quantities.js';
import type { Terms } from './terms.js';
import { workKeyOf } from './work.js';

function frozenStep(step: Step): Step {
  const { stage, unitMinutes, setupMinutes, leadMinutes, family, operations, offset, span, leadPeriods } =
    step;
  const { centre, centres, sideBySide } = step;
  const frozen = {
    stage,
    unitMinutes,
    setupMinutes,
    leadMinutes,
    family,
    operations,
    offset,
    span,
    leadPeriods,
  };
  return (centre ?? centres) === undefined ? frozen : Object.assign(frozen, { centre, centres, sideBySide });
}

/**
 * Freezes a draft lot's quantity and route, to start in a period.
 * @param chosen the plan's route, which its steps already follow
 */
export function releaseLot(
  { terms, rules }: { terms: Terms; rules: QuantityRules },
  { quantity, steps, isPart }: Pick<Lot, 'quantity' | 'steps' | 'isPart'>,
  start: Period,
  chosen?: Route,
): ReleasedLot {
  return {
    quantity,
    ordered: terms.quantity,
    start,
    route: steps.map(frozenStep),
    workKey: workKeyOf(terms),
    ...(rules.yield !== 1 && { yield: rules.yield }),
    ...(isPart && { isPart }),
    ...(chosen && { chosen }),
  };
}
