import { type LateOrder, rounded, type Setback, type Shortage } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import { type Plant, resourceIdOf } from '#production';
import { describeAwaited } from '../parts.js';

const text = phrases('late');

export type Finding = Omit<LateOrder, 'explanation' | 'remedy' | 'remedySought' | 'advice'>;

const cellOf = (cell: Shortage): { place: Phrase; period: Phrase } => ({
  place: mention.place(resourceIdOf(cell)),
  period: mention.period('in', cell.period),
});

function history({ cause, period, stage, quantity }: Setback): Phrase {
  const lost = { units: rounded(quantity ?? 0), stage: stage === null ? '' : mention.place(stage) };
  switch (cause) {
    case 'scrap':
      return text.scrap({ ...lost, isKnown: stage === null ? 'no' : 'yes' });
    case 'rework':
      return text.rework({ ...lost, period: mention.period('in', period) });
    case 'was-held':
      return text.wasHeld({ period: mention.period('until', period) });
    case 'material':
      return text.waitedForMaterial({ period: mention.period('until', period) });
  }
}

function blockage({ shortages }: Finding, lots: number): Phrase | undefined {
  if (shortages.length === 0) return undefined;
  const { neededMinutes, freeMinutes, expressMinutes, machines } = shortages[0];
  const need = text.cellMinutes({ minutes: rounded(neededMinutes), ...cellOf(shortages[0]) });
  const free = rounded(freeMinutes);
  return machines === undefined
    ? text.capacity({ lots, need, free, express: rounded(expressMinutes) })
    : text.oneMachine({ need, free });
}

function reason(plant: Plant, late: Finding, lots: number): Phrase | undefined {
  const { cause, setback, awaitedParts, earliestStart, earliestFinish, extraMinutes } = late;
  const finish = mention.period('before', earliestFinish);
  if (awaitedParts && extraMinutes === null)
    return text.parts({ parts: describeAwaited(plant, awaitedParts), finish });
  if (setback)
    return joined([
      history(setback),
      extraMinutes === null ? text.earliestFinish({ finish }) : blockage(late, lots),
    ]);
  const course = {
    start: mention.period('in', earliestStart),
    periods: mention.length(late.leadPeriods),
    finish,
  };
  switch (cause) {
    case 'lead-time':
      return text.leadTime(course);
    case 'material':
      return text.material({ ...course, start: mention.period('until', earliestStart) });
    case 'released-late':
      return text.releasedLate(course);
    case 'pinned':
      return text.pinned({ finish: mention.period('pinnedTo', earliestFinish) });
    case 'not-moved':
      return text.notMoved({ finish: mention.period('in', late.finishWithExtra ?? earliestFinish) });
    default: {
      const express = text.express({ finish });
      if (extraMinutes === null) return express;
      return cause === 'express' ? joined([blockage(late, lots)], ' ', express) : blockage(late, lots);
    }
  }
}

function cure({ shortages, extraMinutes, confirmed }: Finding): Phrase | undefined {
  if (extraMinutes === null) return text.noMinutesHelp;
  if (shortages.length === 0) return undefined;
  const cells = shortages.map((cell) => text.minutesInCell({ minutes: cell.extraMinutes, ...cellOf(cell) }));
  const where =
    cells.length === 1 ? text.inCell(cellOf(shortages[0])) : joined(['(', joined(cells, ', '), ')'], '');
  return (confirmed ? text.minutesHelp : text.aboutMinutesHelp)({ minutes: rounded(extraMinutes), where });
}

/** The part of a delay that the reason above does not account for. */
function furtherDelay({ extraMinutes, finishPeriod, earliestFinish }: Finding): Phrase | undefined {
  const periods = (finishPeriod ?? earliestFinish) - earliestFinish;
  return extraMinutes === null && periods > 0
    ? text.furtherDelay({ periods: mention.length(periods) })
    : undefined;
}

/**
 * Its code is that of the reason.
 * @param lots those of the order that are not finished
 */
export function explain(plant: Plant, late: Finding, lots: number): Phrase {
  const { finishPeriod, earliestFinish, periodsLate, awaitedParts, extraMinutes } = late;
  const finish = text.finish({
    period: mention.period('in', finishPeriod ?? earliestFinish),
    late: mention.length(periodsLate),
  });
  const main = reason(plant, late, lots);
  const wait =
    awaitedParts && extraMinutes !== null && text.alsoParts({ parts: describeAwaited(plant, awaitedParts) });
  return joined([finish, main, wait, furtherDelay(late), cure(late)], ' ', main);
}
