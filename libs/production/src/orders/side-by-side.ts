import { remembered, sumOf } from '../collections.js';
import { tidy } from '../units.js';
import type { StepProgress } from './lot-progress.js';
import type { CentreWork } from './order.js';

/** A step as each of its centres has it. */
function sidesOf(step: StepProgress, sides: readonly CentreWork[]): StepProgress[] {
  // Rework may have minutes of its own, which the centres share as they do the usual ones.
  const usual = sumOf([...sides.entries()], ([index, side]) => minutesLeft(step, side, index));
  return sides.map((side, index) => {
    const lead = step.partlyDone?.[index] ?? 0;
    const remaining = tidy(step.remaining - lead);
    const minutes = minutesLeft(step, side, index);
    return {
      ...step,
      centre: side.centre,
      unitMinutes: side.unitMinutes,
      setupMinutes: side.setupMinutes,
      sideBySide: undefined,
      partlyDone: undefined,
      good: tidy(step.good + lead),
      remaining,
      available: Math.max(0, tidy(step.available - lead)),
      minutes: usual > 0 ? minutes * (step.minutes / usual) : 0,
      setupLeft: setupLeft(step, side, index),
      rework: Math.max(0, tidy(step.rework - lead)),
      dormant: Math.min(step.dormant, remaining),
    };
  });
}

const setupLeft = ({ good, remaining, partlyDone }: StepProgress, side: CentreWork, index: number): number =>
  remaining > 0 && good + (partlyDone?.[index] ?? 0) === 0 ? side.setupMinutes : 0;

const minutesLeft = (step: StepProgress, side: CentreWork, index: number): number =>
  setupLeft(step, side, index) + (step.remaining - (step.partlyDone?.[index] ?? 0)) * side.unitMinutes;

const known = new WeakMap<StepProgress, StepProgress[]>();

/** A step, or its part at each of the centres that work side by side. Ask only once the step is worked out. */
export function byCentre(step: StepProgress): StepProgress[] {
  const { sideBySide } = step;
  return sideBySide ? remembered(known, step, () => sidesOf(step, sideBySide)) : [step];
}
