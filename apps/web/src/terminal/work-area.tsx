import { CircleCheckBig, History, Hourglass, SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { assembleRelease, type Item, itemKeyOf, itemsOf, LISTS } from '#contracts';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Empty } from '../ui/states.js';
import { FinishedList, textsOfReport } from './finished-list.js';
import { type Finished, reportKey } from './finished-work.js';
import { centreOf, deedOf, type Report, sourceOf } from './reports.js';
import { matcherOf, textsOf } from './search.js';
import type { Known, StationView } from './station.js';
import { type View, ViewBar, viewText } from './view-bar.js';
import { WorkList } from './work-list.js';

const text = screenText('workArea');

/** What the operator is looking at. */
export interface Focus {
  view: View;
  query: string;
}

interface Props {
  known: Known;
  station: Pick<StationView, 'finished' | 'queued'>;
  names: Names;
  focus: Focus;
  /** The key of the item that was scanned. */
  found: string | undefined;
  onFocus: (focus: Focus) => void;
  onMore: () => void;
  actions:
    | {
        isHeld: boolean;
        onAll: (item: Item) => void;
        onPart: (item: Item) => void;
        onRework: (item: Item) => void;
        onUndo: (report: Finished) => void;
      }
    | undefined;
}

function Nothing({ period, focus: { view, query } }: { period: number; focus: Focus }): ReactElement {
  if (period === 0) {
    return (
      <Empty icon={Hourglass} title={text.notStarted}>
        {text.notStartedHint}
      </Empty>
    );
  }
  if (query.trim() !== '') return <Empty icon={SearchX} title={viewText.noMatch({ query })} />;
  return (
    <Empty icon={view === 'lists' ? CircleCheckBig : History} title={text[view]}>
      {text[`${view}Hint`]}
    </Empty>
  );
}

/** The lists or the period's reports, less what the search leaves out. */
export function WorkArea({
  known,
  station,
  names,
  focus,
  found,
  onFocus,
  onMore,
  actions,
}: Props): ReactElement {
  const { release, changes, summary } = known;
  const { finished, queued } = station;
  const { view, query } = focus;
  const matches = matcherOf(query);
  const items = itemsOf(release).filter((item) => matches(textsOf(item)));
  const matching = assembleRelease(release, items);
  const reports = finished.reports.filter(
    (report) =>
      (release.centre ?? centreOf(report)) === centreOf(report) && matches(textsOfReport(report, summary)),
  );
  const added = new Set(changes.filter(({ kind }) => kind === 'added').map(itemKeyOf));
  const keyOf = (report: Report): string => reportKey(report, sourceOf(release.stage));
  const isEmpty = (view === 'lists' ? items : reports).length === 0;
  return (
    <>
      <ViewBar
        {...focus}
        counts={{ lists: items.length, finished: reports.filter(({ isUndone }) => !isUndone).length }}
        hasMore={finished.more}
        onView={(next) => onFocus({ view: next, query })}
        onQuery={(next) => onFocus({ view, query: next })}
      />
      {/* Each view and search starts at its top. */}
      <main key={`${view}/${query}`} tabIndex={0}>
        {isEmpty && <Nothing period={release.period} focus={focus} />}
        {view === 'lists' &&
          LISTS.filter((list) => matching[list].length > 0).map((list) => (
            <WorkList
              key={list}
              {...{ list, names, added, found, actions }}
              release={matching}
              periodKind={summary.periodKind}
            />
          ))}
        {view === 'finished' && !isEmpty && (
          <FinishedList
            {...{ reports, keyOf, summary, names, actions }}
            namesCentres={release.centre === undefined}
            unsent={new Set(queued.map(deedOf).map(keyOf))}
          />
        )}
        {view === 'finished' && finished.more && <button onClick={onMore}>{words.showMore}</button>}
      </main>
    </>
  );
}
