import { MapPinOff } from 'lucide-react';
import { type ReactElement, Suspense } from 'react';
import type { PlantSummary } from '#contracts';
import { useAddress } from '../browser/address.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Empty, Loading, Notice } from '../ui/states.js';
import { useSession } from './data.js';
import { usePlant } from './plant-context.js';
import { Sidebar } from './sidebar.js';
import { TopBar } from './top-bar.js';
import { VIEWS } from './views.js';

const text = screenText('shell');

export function Shell({ plants, isLive }: { plants: PlantSummary[]; isLive: boolean }): ReactElement {
  const { role } = useSession().access;
  const { mayPlan } = usePlant();
  const [, , viewId = 'plan'] = useAddress().segments;
  const views = VIEWS.filter(
    (view) => (mayPlan || !view.isForPlanners) && (role === 'admin' || !view.isForAdmins),
  );
  const Page = views.find(({ id }) => id === viewId)?.Page;
  return (
    <div className="shell">
      <a className="skip button" href="#content">
        {text.skip}
      </a>
      <Sidebar views={views} current={viewId} plants={plants} />
      <div className="workspace">
        <TopBar isLive={isLive} />
        <main id="content" tabIndex={-1}>
          {!isLive && <Notice tone="warn">{words.outOfDate}</Notice>}
          <Suspense fallback={<Loading />}>
            {Page ? <Page /> : <Empty icon={MapPinOff} title={text.noPage} />}
          </Suspense>
        </main>
      </div>
    </div>
  );
}
