import { counted, figure, type LateOrder, type Setback } from '#contracts';
import { type Plant, resourceIdOf } from '#production';
import { describeAwaited } from '../parts.js';

export type Finding = Omit<LateOrder, 'explanation' | 'remedy' | 'remedySought' | 'advice'>;

function history({ cause, period, stage, quantity }: Setback): string {
  const units = counted(quantity ?? 0, 'unit');
  switch (cause) {
    case 'scrap':
      return `It lost ${units} as scrap${stage === null ? '' : ` at ${stage}`}, and waits for the lot that makes up for that.`;
    case 'rework':
      return `It had ${units} sent back for rework, last to ${stage} in period ${period}.`;
    case 'was-held':
      return `It was on hold until period ${period}.`;
    case 'material':
      return `Its earliest start made it wait for material until period ${period}.`;
  }
}

function blockage({ shortages }: Finding, lots: number): string {
  if (shortages.length === 0) return '';
  const { period, neededMinutes, freeMinutes, expressMinutes, machines } = shortages[0];
  const need = `${counted(neededMinutes, 'minute')} at ${resourceIdOf(shortages[0])} in period ${period}`;
  if (machines !== undefined)
    return `A lot runs on one machine at a time. It needs ${need}, where a machine has ${figure(freeMinutes)}.`;
  const express = expressMinutes > 0 ? `, after ${counted(expressMinutes, 'minute')} of express work` : '';
  const has = lots > 1 ? `It has ${lots} lots to finish, and needs` : 'It needs';
  return `${has} ${need}, which has ${figure(freeMinutes)} free${express}.`;
}

function reason(plant: Plant, late: Finding, lots: number): string {
  const { cause, setback, awaitedParts, earliestStart, earliestFinish, leadPeriods, extraMinutes } = late;
  if (awaitedParts && extraMinutes === null)
    return `It waits for ${describeAwaited(plant, awaitedParts)}. So it cannot finish before period ${earliestFinish}.`;
  if (setback) {
    const limit =
      extraMinutes === null ? `It cannot finish before period ${earliestFinish}.` : blockage(late, lots);
    return `${history(setback)} ${limit}`.trim();
  }
  const takes = `takes ${counted(leadPeriods, 'period')}, so it cannot finish before period ${earliestFinish}.`;
  switch (cause) {
    case 'lead-time':
      return `Its lead time is too long: what is left of it can start in period ${earliestStart} and ${takes}`;
    case 'material':
      return `It waits for material until period ${earliestStart} and then ${takes}`;
    case 'released-late':
      return `It was released in period ${earliestStart} and ${takes}`;
    case 'pinned':
      return `It is pinned to period ${earliestFinish}.`;
    case 'not-moved':
      return `There is room for it to finish in period ${late.finishWithExtra}. The last plan did not move it, as when that saves no more than moveCost.`;
    default:
      return extraMinutes === null
        ? `It fell behind on the floor and is express work, which cannot finish before period ${earliestFinish}.`
        : blockage(late, lots);
  }
}

function cure({ shortages, extraMinutes, confirmed }: Finding): string {
  if (extraMinutes === null) return 'No extra minutes can put it on time.';
  if (shortages.length === 0) return '';
  const cells = shortages.map(
    (cell) => `${cell.extraMinutes} at ${resourceIdOf(cell)} in period ${cell.period}`,
  );
  const where =
    cells.length === 1
      ? ` at ${resourceIdOf(shortages[0])} in period ${shortages[0].period}`
      : ` (${cells.join(', ')})`;
  return `${confirmed ? '' : 'About '}${counted(extraMinutes, 'more minute')}${where} would make room for it on time.`;
}

/** The part of a delay that the reason above does not account for. */
function furtherDelay({ extraMinutes, finishPeriod, earliestFinish }: Finding): string {
  const periods = (finishPeriod ?? earliestFinish) - earliestFinish;
  return extraMinutes === null && periods > 0
    ? `Waiting for capacity adds ${counted(periods, 'period')}.`
    : '';
}

/** @param lots those of the order that are not finished */
export function explain(plant: Plant, late: Finding, lots: number): string {
  const { finishPeriod, periodsLate } = late;
  const finish = `It finishes in period ${finishPeriod}, ${counted(periodsLate, 'period')} late.`;
  const { awaitedParts, extraMinutes } = late;
  const wait =
    awaitedParts && extraMinutes !== null && `It also waits for ${describeAwaited(plant, awaitedParts)}.`;
  return [finish, reason(plant, late, lots), wait, furtherDelay(late), cure(late)].filter(Boolean).join(' ');
}
