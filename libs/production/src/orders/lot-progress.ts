import { sumOf } from '../collections.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import type { Step, Work } from './order.js';
import { hasWork } from './work.js';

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
  /** The lot less the scrap upstream, plus the spare units that have to replace scrap. */
  expected: Quantity;
  remaining: Quantity;
  available: Quantity;
  /** Work that remains. The set-up counts until the first unit is through. */
  minutes: Minutes;
  /** The part of that which is set-up. */
  setupLeft: Minutes;
  /** Of the units that remain: those that were sent back, and those that are dormant or wait for such. */
  rework: Quantity;
  dormant: Quantity;
  /** For each of its operations, or centres side by side: the units that have passed it, and not yet the stage. */
  partlyDone: Quantity[] | undefined;
}

export interface RouteProgress {
  steps: StepProgress[];
  /** Good units out of the last stage. */
  finished: Quantity;
  /** Good units that the lot will have given if no more is scrapped. */
  outcome: Quantity;
}

/** The units in a lot, and the good ones that its order still needs after the lots before it. */
export interface LotSize {
  quantity: Quantity;
  needed: Quantity;
}

type Count = Pick<Tally, 'good' | 'scrap'>;

export const unitsOf = ({ good, scrap }: Count): Quantity => good + scrap;

/** One centre's scrap does not set up those that work beside it. */
export const isSetUp = ({ sideBySide }: Work, { good, scrap }: Count): boolean =>
  good > 0 || (scrap > 0 && !sideBySide);

/** A stage that scrapped units and made them again on the spot still passes on the full lot. */
export function passedOn(lotQuantity: Quantity, expected: Quantity, { good, scrap }: Count): Quantity {
  return Math.min(lotQuantity, Math.max(tidy(expected - scrap), good));
}

/** Units that a stage reports must have passed every stage before it. */
export function provenGood(tallies: readonly Count[]): Quantity[] {
  const proven = tallies.map(({ good }) => good);
  for (let index = proven.length - 2; index >= 0; index--) {
    proven[index] = Math.max(proven[index], tidy(proven[index + 1] + tallies[index + 1].scrap));
  }
  return proven;
}

/** A route that has no stays yet gets empty ones. */
export function progressAlong(
  route: readonly (Work & Partial<Step>)[],
  { quantity, needed }: LotSize,
  tallies: readonly Tally[],
): RouteProgress {
  const proven = provenGood(tallies);
  // The lot's own units that reach a stage, and the same with the spare ones that upstream has reported.
  let [planned, supply] = [quantity, quantity];
  let scrapAhead = sumOf(tallies, ({ scrap }) => scrap);
  let arrived = route.some(hasWork) ? quantity : 0;
  const steps = route.map((step, index): StepProgress => {
    const { good: reported, scrap, lastPeriod } = tallies[index];
    const expected = Math.max(planned, Math.min(supply, tidy(needed + scrapAhead)));
    // Units go through a stage without work as soon as they reach it.
    const good = hasWork(step) ? proven[index] : Math.max(proven[index], tidy(arrived - scrap));
    const remaining = hasWork(step) ? Math.max(0, tidy(expected - good - scrap)) : 0;
    const available = Math.max(0, Math.min(remaining, tidy(arrived - good - scrap)));
    const setup = !isSetUp(step, { good, scrap }) && remaining > 0 ? step.setupMinutes : 0;
    planned = passedOn(quantity, planned, { good, scrap });
    supply = passedOn(Infinity, supply, { good, scrap });
    scrapAhead -= scrap;
    arrived = good;
    // Field by field: adding to a spread is many times slower, and this runs for every order at every replan.
    return {
      stage: step.stage,
      unitMinutes: step.unitMinutes,
      setupMinutes: step.setupMinutes,
      leadMinutes: step.leadMinutes,
      family: step.family,
      operations: step.operations,
      centres: step.centres,
      sideBySide: step.sideBySide,
      centre: step.centre,
      offset: step.offset ?? 0,
      span: step.span ?? 0,
      leadPeriods: step.leadPeriods ?? 0,
      reported,
      lastPeriod,
      good,
      scrap,
      expected,
      remaining,
      available,
      minutes: setup + remaining * step.unitMinutes,
      setupLeft: setup,
      rework: 0,
      dormant: 0,
      partlyDone: undefined,
    };
  });
  return { steps, finished: arrived, outcome: Math.max(planned, Math.min(needed, supply), arrived) };
}

export const isUnfinished = ({ steps }: RouteProgress): boolean =>
  steps.some(({ remaining }) => remaining > 0);
