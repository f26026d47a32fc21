import type { PeriodRecord, PlantSummary } from '#contracts';
import { locale } from '../../language/language.js';
import { Wording } from '../board/wording.js';
import { shortPeriod } from '../parts/names.js';

/** What the charts call periods: by their dates where they have any. */
export interface PeriodLabels {
  /** For an axis. */
  short: (period: number) => string;
  name: (period: number) => string;
  /** With its number after its date. */
  full: (period: number) => string;
}

export function periodLabels(
  { periodKind, timeZone }: PlantSummary,
  records: readonly PeriodRecord[],
): PeriodLabels {
  const wording = new Wording(periodKind ?? null, timeZone, records);
  const starts = new Map(records.map(({ period, startsAt }) => [period, startsAt]));
  const dates = new Intl.DateTimeFormat(locale(), { day: 'numeric', month: 'numeric', timeZone });
  const name = (period: number): string => wording.period(period);
  return {
    short: (period) => {
      const startsAt = starts.get(period);
      // With no calendar, the clock may open many periods a day.
      return startsAt && periodKind ? dates.format(new Date(startsAt)) : shortPeriod(period);
    },
    name,
    full: (period) => (wording.hasDate(period) ? `${name(period)} (${shortPeriod(period)})` : name(period)),
  };
}
