import type { Correction, EventData, PbcEvent } from '#contracts';
import type { Period } from '../units.js';
import type { LogEntry } from './log.js';

const SOURCE = 'pbc/correction';

/**
 * The reversal of a report, and the report that stands in for it. That one has the wrong one's time, so that it keeps
 * its side of a split, a closing or a count of stock. Their ids follow from the wrong one's, so a repeat counts once.
 */
export function eventsCorrecting(
  wrong: LogEntry,
  { good, scrap, scrapReason, reason }: Correction,
  open: Period,
): [reversal: PbcEvent, report: PbcEvent] {
  const given = wrong.data as EventData<'pbc.work.completed'>;
  const envelope = { specversion: '1.0', source: SOURCE } as const;
  const data = {
    ...given,
    // An alias that it used may be gone by now.
    stage: wrong.stage ?? given.stage,
    centre: wrong.centre ?? undefined,
    // No report can name the time before the first roll, whose work counts for period 1.
    period: open > 0 ? Math.max(1, wrong.period) : undefined,
    good,
    scrap,
    reason: scrap > 0 ? (scrapReason ?? given.reason) : undefined,
  };
  return [
    {
      ...envelope,
      id: `${wrong.key}/undo`,
      type: 'pbc.work.reversed',
      data: { source: wrong.source, id: wrong.id, reason },
    },
    { ...envelope, id: wrong.key, type: 'pbc.work.completed', time: new Date(wrong.at).toISOString(), data },
  ];
}
