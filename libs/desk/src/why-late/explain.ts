import { counted, figure, type LateOrder, type Setback } from '#contracts';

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

function blockage({ shortages }: Finding): string {
  if (shortages.length === 0) return '';
  const { stage, period, neededMinutes, freeMinutes, expressMinutes } = shortages[0];
  const express = expressMinutes > 0 ? `, after ${counted(expressMinutes, 'minute')} of express work` : '';
  return `It needs ${counted(neededMinutes, 'minute')} at ${stage} in period ${period}, which has ${figure(freeMinutes)} free${express}.`;
}

function reason(late: Finding): string {
  const { cause, setback, earliestStart, earliestFinish, leadPeriods, extraMinutes } = late;
  if (setback) {
    const limit =
      extraMinutes === null ? `It cannot finish before period ${earliestFinish}.` : blockage(late);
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
        : blockage(late);
  }
}

function cure({ shortages, extraMinutes, confirmed }: Finding): string {
  if (extraMinutes === null) return 'No extra minutes can put it on time.';
  if (shortages.length === 0) return '';
  const cells = shortages.map(
    ({ stage, period, extraMinutes: minutes }) => `${minutes} at ${stage} in period ${period}`,
  );
  const where =
    cells.length === 1
      ? ` at ${shortages[0].stage} in period ${shortages[0].period}`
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

export function explain(late: Finding): string {
  const { finishPeriod, periodsLate } = late;
  const finish = `It finishes in period ${finishPeriod}, ${counted(periodsLate, 'period')} late.`;
  return [finish, reason(late), furtherDelay(late), cure(late)].filter(Boolean).join(' ');
}
