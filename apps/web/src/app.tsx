import { type ComponentType, lazy, type ReactElement, Suspense } from 'react';
import { useAddress } from './browser/address.js';
import { useLanguage } from './language/language.js';
import { TerminalPage } from './terminal/terminal-page.js';
import { FaultBoundary } from './ui/fault-boundary.js';
import { Loading } from './ui/states.js';

// A terminal comes whole with the page, so that it needs nothing more once offline.
const dashboard = (): Promise<{ default: ComponentType }> => import('./dashboard/dashboard-page.js');
let DashboardPage: ComponentType = lazy(dashboard);

/** Once React has shown a fallback it keeps it for 300 ms, so the dashboard is fetched before the first drawing. */
export async function loadFirstPage(): Promise<void> {
  if (location.pathname.startsWith('/terminal/')) return;
  DashboardPage = (await dashboard()).default;
}

export function App(): ReactElement {
  // Everything renders again from here when the language changes.
  useLanguage();
  const { segments, query } = useAddress();
  const [root, plant, stage, view] = segments;
  return (
    <FaultBoundary>
      {root === 'terminal' && plant && stage ? (
        <TerminalPage
          key={`${plant}/${stage}`}
          plant={plant}
          stage={stage}
          centre={query.get('centre') || undefined}
          isSheet={view === 'sheet'}
        />
      ) : (
        <Suspense fallback={<Loading />}>
          <DashboardPage />
        </Suspense>
      )}
    </FaultBoundary>
  );
}
