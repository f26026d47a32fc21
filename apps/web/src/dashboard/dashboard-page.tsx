import '../styles/dashboard.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { Factory } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { type Access, type PlantSummary, routes } from '#contracts';
import { mayPlan, type Session } from '../api/session.js';
import { DASHBOARD_KEY, SignedIn } from '../api/signed-in.js';
import { navigate, pathOf, useAddress } from '../browser/address.js';
import { shelf } from '../browser/storage.js';
import { onLanguageChange } from '../language/language.js';
import { screenText } from '../language/text.js';
import { EntryPage } from '../ui/entry-page.js';
import { Empty, Failure, Loading } from '../ui/states.js';
import { newQueryClient, SessionContext, useApi, useSession } from './data.js';
import { LAST_PLANT_KEY, LivePlant } from './live-plant.js';
import { NewPlant } from './plant/new-plant.js';
import { Shell } from './shell.js';
import { VIEWS } from './views.js';
import { Wall } from './wall/wall.js';

const text = screenText('dashboardPage');

const admits = ({ role }: Access): boolean => role !== 'terminal' && role !== 'ingest';

function ToUsualPlant({ plants }: { plants: PlantSummary[] }): ReactElement {
  const { id } = plants.find((plant) => plant.id === shelf.read(LAST_PLANT_KEY)) ?? plants[0];
  useEffect(() => navigate(pathOf('plants', id), { replace: true }), [id]);
  return <Loading />;
}

function Pages(): ReactElement {
  const [root, plant, viewId] = useAddress().segments;
  const { access, end } = useSession();
  const { data, error, refetch } = useApi(routes.listPlants, {});
  if ((root === 'plants' || root === 'wall') && plant) {
    const Prefetch = VIEWS.find(({ id }) => id === viewId)?.Prefetch;
    return (
      <LivePlant key={plant} plant={plant} prefetch={Prefetch && <Prefetch plant={plant} />}>
        {(isLive) =>
          root === 'wall' ? <Wall isLive={isLive} /> : <Shell plants={data?.plants ?? []} isLive={isLive} />
        }
      </LivePlant>
    );
  }
  if (!data && !error) return <Loading />;
  if (data && mayPlan(access) && (root === 'new' || data.plants.length === 0))
    return <NewPlant isFirst={data.plants.length === 0} />;
  if (data && data.plants.length > 0) return <ToUsualPlant plants={data.plants} />;
  return (
    <EntryPage title={text.plants}>
      {error ? (
        <Failure error={error} onRetry={() => void refetch()} />
      ) : (
        <Empty icon={Factory} title={text.none}>
          {text.noneHint}
        </Empty>
      )}
      <button onClick={() => end()}>{text.signOut}</button>
    </EntryPage>
  );
}

function Dashboard({ session }: { session: Session }): ReactElement {
  const [queries] = useState(() => newQueryClient(session));
  // The server's own words are among the answers.
  useEffect(() => onLanguageChange(() => void queries.invalidateQueries()), [queries]);
  return (
    <SessionContext value={session}>
      <QueryClientProvider client={queries}>
        <Pages />
      </QueryClientProvider>
    </SessionContext>
  );
}

export default function DashboardPage(): ReactElement {
  const [root, plant] = useAddress().segments;
  // Trying a wall's link must not sign a planner out of their own dashboard.
  const storageKey = root === 'wall' ? `token/wall/${plant}` : DASHBOARD_KEY;
  return (
    <SignedIn
      key={storageKey}
      storageKey={storageKey}
      admits={admits}
      title={text.signIn}
      help={<p className="muted">{text.help}</p>}
    >
      {(session) => <Dashboard key={session.access.id} session={session} />}
    </SignedIn>
  );
}
