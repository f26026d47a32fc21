import { sumOf } from '../collections.js';
import { type Period, type Quantity, tidy } from '../units.js';
import type { Counts } from './counts.js';
import { isSetUp, type StepProgress } from './lot-progress.js';
import type { Lot } from './lots.js';
import type { UnitsByLot } from './side-reports.js';

interface OpenStep {
  lot: number;
  step: StepProgress;
}

const stepsAt = (lots: readonly Lot[], stage: string): OpenStep[] =>
  lots.flatMap(({ lot, steps }) =>
    steps.filter((step) => step.stage === stage && step.remaining > 0).map((step) => ({ lot, step })),
  );

/** Shares an operation's or centre's lead among the lots: to those that its reports named, then oldest first. */
function sharedLead(open: readonly OpenStep[], lead: Quantity, byLot: UnitsByLot | undefined): Quantity[] {
  let left = lead;
  const take = (most: Quantity): Quantity => {
    const taken = Math.max(0, Math.min(left, tidy(most)));
    left = tidy(left - taken);
    return taken;
  };
  // What downstream has proven is through the stage, so it is no lead.
  const named = open.map(({ lot, step }) =>
    take(Math.min(step.remaining, (byLot?.of(lot) ?? 0) - (step.good - step.reported))),
  );
  left = Math.min(left, byLot?.of(undefined) ?? left);
  return open.map(({ step }, index) => tidy(named[index] + take(step.remaining - named[index])));
}

function markPartlyDone(step: StepProgress, done: Quantity[]): void {
  const { operations = [], sideBySide } = step;
  const rates = sideBySide?.map(({ unitMinutes }) => unitMinutes) ?? operations.map(({ minutes }) => minutes);
  const worked = sumOf([...rates.entries()], ([index, minutes]) => minutes * (done[index] ?? 0));
  const begun: { setupMinutes: number }[] =
    sideBySide?.filter((_, index) => done[index] > 0) ?? (worked > 0 ? [step] : []);
  const setUp = isSetUp(step, step) ? 0 : sumOf(begun, ({ setupMinutes }) => setupMinutes);
  step.partlyDone = done;
  step.setupLeft = Math.max(0, step.setupLeft - setUp);
  step.minutes = Math.max(0, step.minutes - worked - setUp);
}

/** Tells the steps which of their remaining units are rework, or part of the way through, oldest lot first. */
export function markRemainingUnits(
  lots: readonly (Lot & { start?: Period })[],
  { rework, partlyDone, sides }: Counts,
): void {
  for (const { stage, lot, period, unitMinutes, left } of rework) {
    let units = left;
    const ownFirst = lots
      .filter(({ start = 0 }, index) => index === 0 || start <= period)
      .sort((a, b) => Number(b.lot === lot) - Number(a.lot === lot));
    for (const { step } of stepsAt(ownFirst, stage)) {
      const taken = Math.min(units, tidy(step.remaining - step.rework));
      step.rework = tidy(step.rework + taken);
      step.minutes += taken * ((unitMinutes ?? step.unitMinutes) - step.unitMinutes);
      units = tidy(units - taken);
    }
  }
  for (const [stage, leads] of partlyDone ?? []) {
    const open = stepsAt(lots, stage);
    const shares = leads.map((lead, place) => sharedLead(open, lead, sides?.get(stage)?.[place].lead));
    for (const [index, { step }] of open.entries())
      markPartlyDone(
        step,
        shares.map((each) => each[index]),
      );
  }
}
