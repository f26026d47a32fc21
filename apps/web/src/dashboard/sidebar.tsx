import { LogOut, Plus } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { PlantSummary } from '#contracts';
import { navigate, pathOf } from '../browser/address.js';
import { number } from '../language/format.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Choice } from '../ui/field.js';
import { LanguageSwitch } from '../ui/language-switch.js';
import { Link } from '../ui/link.js';
import { Brand } from '../ui/entry-page.js';
import { useConcerns } from './attention/concerns.js';
import { useSession } from './data.js';
import { usePlant } from './plant-context.js';
import { type View, viewNames } from './views.js';

const text = screenText('sidebar');

export function Sidebar({
  views,
  current,
  plants,
}: {
  views: View[];
  current: string;
  plants: PlantSummary[];
}): ReactElement {
  const { plant, summary, path, mayPlan } = usePlant();
  const { access, end } = useSession();
  const concerns = useConcerns().concerns.reduce((sum, { count }) => sum + count, 0);
  const nav = useRef<HTMLElement>(null);
  // On a phone the links are one row that scrolls, and the page's own may be far along it.
  useEffect(() => {
    const [row, link] = [nav.current, nav.current?.querySelector('[aria-current]')];
    if (!row || !link) return;
    // Not scrollIntoView, after which Tab would start here and miss the link that skips to the content.
    const { left, width } = link.getBoundingClientRect();
    row.scrollBy({ left: left - (row.clientWidth - width) / 2 });
  }, [current]);
  return (
    <aside className="sidebar">
      <Brand />
      <div className="sidebar-plant">
        {plants.length > 1 ? (
          <Choice
            label={words.plant}
            isBare
            value={plant}
            options={plants.map(({ id, name }) => [id, name || id])}
            onValue={(id) => navigate(pathOf('plants', id))}
          />
        ) : (
          <p className="plant-name" title={summary.name}>
            {summary.name || plant}
          </p>
        )}
        {mayPlan && access.plant === null && (
          <Link className="button quiet icon" to="/new" aria-label={text.newPlant} title={text.newPlant}>
            <Plus />
          </Link>
        )}
      </div>
      <nav ref={nav}>
        {[...new Set(views.map(({ group }) => group))].map((group) => (
          <div key={group} role="group" aria-label={text[group]}>
            <p aria-hidden>{text[group]}</p>
            {views
              .filter((view) => view.group === group)
              .map(({ id, icon: Icon }) => (
                <Link
                  key={id}
                  to={id === 'plan' ? path() : path(id)}
                  aria-current={id === current ? 'page' : undefined}
                >
                  <Icon />
                  {viewNames[id]}
                  {id === 'attention' && concerns > 0 && <span className="count">{number(concerns)}</span>}
                </Link>
              ))}
          </div>
        ))}
      </nav>
      <div className="sidebar-foot">
        <LanguageSwitch />
        <button className="quiet" onClick={() => end()}>
          <LogOut />
          {text.signOut}
        </button>
      </div>
    </aside>
  );
}
