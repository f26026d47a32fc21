import { MapPinOff } from 'lucide-react';
import { type ReactElement, Suspense, useEffect, useMemo } from 'react';
import { type PlantSummary, routes } from '#contracts';
import { mayPlan } from '../api/session.js';
import { pathOf, useAddress } from '../browser/address.js';
import { shelf } from '../browser/storage.js';
import { day } from '../language/format.js';
import { namesOf } from '../language/places.js';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import { Link } from '../ui/link.js';
import { EntryPage } from '../ui/entry-page.js';
import { Empty, Failure, Loading, Notice } from '../ui/states.js';
import { useApi, useLiveUpdates, useSession } from './data.js';
import { PlantContext, type PlantView, usePeriods, usePlan } from './plant-context.js';
import { Sidebar } from './sidebar.js';
import { TopBar } from './top-bar.js';
import { VIEWS } from './views.js';

const text = defineText({
  skip: ['Skip to the content', 'Pular para o conteúdo'],
  noPage: ['There is no such page', 'Esta página não existe'],
  home: ['Go to the first page', 'Ir para a página inicial'],
  offline: [
    'The server cannot be reached, so what you see may be out of date. Trying again…',
    'Sem contato com o servidor: o que você vê pode estar desatualizado. Tentando de novo…',
  ],
});

export const LAST_PLANT_KEY = 'last-plant';

export function Shell({ plant, plants }: { plant: string; plants: PlantSummary[] }): ReactElement {
  const { access } = useSession();
  const [, , viewId = 'plan'] = useAddress().segments;
  const status = useApi(routes.getStatus, { plant });
  const [planned, past] = [usePlan(plant).data?.periods, usePeriods(plant).data?.periods];
  const starts = useMemo(
    () => new Map([...(past ?? []), ...(planned ?? [])].map(({ period, startsAt }) => [period, startsAt])),
    [past, planned],
  );
  useLiveUpdates(plant);
  useEffect(() => shelf.write(LAST_PLANT_KEY, status.isSuccess ? plant : null), [plant, status.isSuccess]);

  const summary = status.data;
  if (!summary) {
    if (!status.errorUpdateCount) return <Loading />;
    return (
      <EntryPage title={`${words.plant} ${plant}`}>
        {status.error ? <Failure error={status.error} /> : <Loading />}
        <Link to="/">{text.home}</Link>
      </EntryPage>
    );
  }

  const context: PlantView = {
    plant,
    summary,
    mayPlan: mayPlan(access),
    path: (...segments) => pathOf('plants', plant, ...segments),
    ...namesOf(summary),
    dayOf: (period) => {
      const startsAt = starts.get(period);
      return startsAt ? day(startsAt, summary.timeZone) : undefined;
    },
  };
  const views = VIEWS.filter((view) => context.mayPlan || !view.isForPlanners);
  const Page = views.find(({ id }) => id === viewId)?.Page;
  return (
    <PlantContext value={context}>
      <div className="shell">
        <a className="skip button" href="#content">
          {text.skip}
        </a>
        <Sidebar views={views} current={viewId} plants={plants} />
        <div className="workspace">
          <TopBar isLive={!status.error} />
          <main id="content" tabIndex={-1}>
            {status.error && <Notice tone="warn">{text.offline}</Notice>}
            <Suspense fallback={<Loading />}>
              {Page ? <Page /> : <Empty icon={MapPinOff} title={text.noPage} />}
            </Suspense>
          </main>
        </div>
      </div>
    </PlantContext>
  );
}
