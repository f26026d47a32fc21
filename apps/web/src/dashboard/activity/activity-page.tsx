import '../../styles/manager.css';
import { useInfiniteQuery } from '@tanstack/react-query';
import { History } from 'lucide-react';
import type { ReactElement } from 'react';
import { type Activity, routes } from '#contracts';
import { useAddress } from '../../browser/address.js';
import { locale } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Empty, Failure, Loading } from '../../ui/states.js';
import { useTokenName } from '../access/token-name.js';
import { COSTLY, useSession } from '../data.js';
import { groupsOf } from '../measures.js';
import { PageHead } from '../parts/layout.js';
import { useOperatorName } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { ActivityFilters, FILTERS } from './activity-filters.js';
import { ActivityLine } from './activity-line.js';
import { Sentences } from './sentences.js';

const text = screenText('activityPage');

function Days({ pages }: { pages: Activity[] }): ReactElement {
  const plant = usePlant();
  const sentences = new Sentences(plant, useOperatorName());
  const tokenName = useTokenName();
  const entries = pages
    .flatMap((page) => page.entries)
    .map((entry) => ({
      ...entry,
      actor: entry.actor && tokenName(entry.actor),
      ...(entry.kind === 'token' && { name: tokenName(entry.name) }),
    }));
  if (entries.length === 0) return <Empty icon={History} title={text.none} />;
  const dates = new Intl.DateTimeFormat(locale(), { dateStyle: 'full', timeZone: plant.summary.timeZone });
  const dayOf = ({ at }: { at: string }): string => dates.format(new Date(at));
  return (
    <>
      {groupsOf(entries, dayOf).map((ofDay) => (
        <section key={dayOf(ofDay[0])}>
          <h2>{dayOf(ofDay[0])}</h2>
          <ol>
            {ofDay.map((entry) => (
              <ActivityLine key={entry.cursor} entry={entry} sentences={sentences} />
            ))}
          </ol>
        </section>
      ))}
    </>
  );
}

export function ActivityPage(): ReactElement {
  const { plant } = usePlant();
  const { client } = useSession();
  const { query } = useAddress();
  const filters = Object.fromEntries(FILTERS.map((name) => [name, query.get(name) || undefined]));
  const isFiltered = Object.values(filters).some(Boolean);
  const log = useInfiniteQuery({
    ...COSTLY,
    queryKey: [routes.listActivity.path, plant, filters],
    queryFn: ({ pageParam: before, signal }) =>
      client.call(routes.listActivity, { plant, query: { ...filters, before }, signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    // Whoever searches or reads on must not have the lines move.
    refetchInterval: ({ state }) =>
      !isFiltered && state.data?.pages.length === 1 ? COSTLY.refetchInterval : false,
    refetchOnWindowFocus: false,
  });
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      <div className="card panel activity">
        <ActivityFilters />
        {log.data ? <Days pages={log.data.pages} /> : !log.error && <Loading />}
        {log.error && <Failure error={log.error} onRetry={() => void log.refetch()} />}
        {log.hasNextPage && (
          <button onClick={() => void log.fetchNextPage({ cancelRefetch: !log.isFetchingNextPage })}>
            {words.showMore}
          </button>
        )}
      </div>
    </>
  );
}
