import type { Minutes, Period, Quantity } from '../units.js';
import type { Step } from './order.js';
import { hasWork } from './route.js';

export interface Tally {
  good: Quantity;
  scrap: Quantity;
  /** The latest period that it has units from; 0 if it has none. */
  lastPeriod: Period;
}

export interface StepProgress extends Step {
  reported: Quantity;
  lastPeriod: Period;
  /** Reported here, or proven by a report downstream. */
  good: Quantity;
  scrap: Quantity;
  /** The lot less the scrap upstream. */
  expected: Quantity;
  remaining: Quantity;
  available: Quantity;
  /** Work that remains. The set-up counts until the first unit is through. */
  minutes: Minutes;
}

export interface RouteProgress {
  steps: StepProgress[];
  /** Good units out of the last stage. */
  finished: Quantity;
  /** Good units that the lot will have given if no more is scrapped. */
  outcome: Quantity;
}

/** A stage that scrapped units and made them again on the spot still passes on the full lot. */
export function passedOn(
  lotQuantity: Quantity,
  expected: Quantity,
  { good, scrap }: Omit<Tally, 'lastPeriod'>,
): Quantity {
  return Math.min(lotQuantity, Math.max(expected - scrap, good));
}

/** Units that a stage reports must have passed every stage before it. */
export function provenGood(tallies: readonly Tally[]): Quantity[] {
  const proven = tallies.map(({ good }) => good);
  for (let index = proven.length - 2; index >= 0; index--) {
    proven[index] = Math.max(proven[index], proven[index + 1] + tallies[index + 1].scrap);
  }
  return proven;
}

export function progressAlong(
  route: readonly Step[],
  quantity: Quantity,
  tallies: readonly Tally[],
): RouteProgress {
  const proven = provenGood(tallies);
  let expected = quantity;
  let arrived = route.some(hasWork) ? quantity : 0;
  const steps = route.map((step, index): StepProgress => {
    const { good: reported, scrap, lastPeriod } = tallies[index];
    // Units go through a stage without work as soon as they reach it.
    const good = hasWork(step) ? proven[index] : Math.max(proven[index], arrived - scrap);
    const remaining = hasWork(step) ? Math.max(0, expected - good - scrap) : 0;
    const available = Math.max(0, Math.min(remaining, arrived - good - scrap));
    const setup = good + scrap === 0 && remaining > 0 ? step.setupMinutes : 0;
    const minutes = setup + remaining * step.unitMinutes;
    // Field by field, for speed, as in routeFor.
    const { stage, unitMinutes, setupMinutes, leadMinutes, family, offset, span, leadPeriods } = step;
    const progress = {
      stage,
      unitMinutes,
      setupMinutes,
      leadMinutes,
      family,
      offset,
      span,
      leadPeriods,
      reported,
      lastPeriod,
      good,
      scrap,
      expected,
      remaining,
      available,
      minutes,
    };
    expected = passedOn(quantity, expected, { good, scrap });
    arrived = good;
    return progress;
  });
  return { steps, finished: arrived, outcome: Math.max(expected, arrived) };
}
