import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { type PlantSummary, routes } from '#contracts';
import { apiQuery, COSTLY, useSession } from '../data.js';
import { type PeriodTimes, PeriodWords } from './period-words.js';

const PAGE_PERIODS = 100;
/** A period further from the open one than this stands for "never" or "for good", and goes by its number. */
const REACH_PERIODS = 2_000;
const REFRESH_MS = 60_000;

const joinPages = (pages: UseQueryResult<{ periods: PeriodTimes[] }>[]): PeriodTimes[] =>
  pages.flatMap(({ data }) => data?.periods ?? []);

/** An order may be due long after the plan ends, so the dates of other periods are fetched once they are asked for. */
export function usePeriodWords(
  plant: string,
  summary: PlantSummary | undefined,
  past: readonly PeriodTimes[] | undefined,
  planned: readonly PeriodTimes[] | undefined,
): PeriodWords | undefined {
  const { client } = useSession();
  const [pages, setPages] = useState<readonly number[]>([]);
  const fetched = useQueries({
    queries: pages.map((page) => ({
      ...apiQuery(client, routes.getCalendar, {
        plant,
        query: { from: page * PAGE_PERIODS, limit: PAGE_PERIODS },
      }),
      ...COSTLY,
      refetchInterval: REFRESH_MS,
    })),
    combine: joinPages,
  });
  return useMemo(() => {
    if (!summary) return undefined;
    const mayAsk = past && planned && (summary.periodKind !== undefined || summary.rollMode === 'clock');
    const asked = new Set<number>();
    const ask = (period: number): void => {
      const page = Math.floor(period / PAGE_PERIODS);
      if (!mayAsk || period < 1 || !(Math.abs(period - summary.period) <= REACH_PERIODS) || asked.has(page))
        return;
      asked.add(page);
      // It is asked while another component renders.
      queueMicrotask(() => setPages((known) => (known.includes(page) ? known : [...known, page])));
    };
    return new PeriodWords(summary, [...fetched, ...(past ?? []), ...(planned ?? []), summary], ask);
  }, [summary, fetched, past, planned]);
}
