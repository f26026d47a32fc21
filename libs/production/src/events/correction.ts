import type { Correction, EventData, PbcEvent } from '#contracts';
import type { LogEntry } from './log.js';

const SOURCE = 'pbc/correction';

/**
 * The reversal of a report, and the report that stands in for it. Their ids follow from the wrong one's, so a repeat
 * counts once. An event can name neither a part of a millisecond nor the time before the first roll, so the new report
 * must arrive with `replaces` to keep its period, and its side of a split, a closing or a count of stock.
 */
export function eventsCorrecting(
  wrong: LogEntry,
  { good, scrap, scrapReason, reason }: Correction,
): [reversal: PbcEvent, report: PbcEvent] {
  const given = wrong.data as EventData<'pbc.work.completed'>;
  const envelope = { specversion: '1.0', source: SOURCE } as const;
  const data = {
    ...given,
    // An alias that it used may be gone by now.
    stage: wrong.stage ?? given.stage,
    centre: wrong.centre ?? undefined,
    period: wrong.period > 0 ? wrong.period : undefined,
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
