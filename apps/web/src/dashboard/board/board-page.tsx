import '../../styles/board.css';
import { keepPreviousData, useQueryClient } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight, LoaderCircle, Printer } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { type Board, routes } from '#contracts';
import { useAddress, useTitle } from '../../browser/address.js';
import { shelf } from '../../browser/storage.js';
import { screenText } from '../../language/text.js';
import { Check, Choice } from '../../ui/field.js';
import { Link } from '../../ui/link.js';
import { Notice } from '../../ui/states.js';
import { apiQuery, useApi, useSession } from '../data.js';
import { SearchField, setFilter } from '../orders/filters.js';
import { Loaded } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { fromIn, type BoardFilters, useWording } from './board-context.js';
import { BoardView } from './board-view.js';
import { FIRST_CARDS } from './card-list.js';
import type { LoadView } from './period-loads.js';
import { Programme } from './programme.js';

const text = screenText('boardPage');

const LOADS_KEY = 'board-loads';

const askedIn = (query: URLSearchParams): BoardFilters & { from: number | undefined; limit: number } => ({
  search: query.get('search')?.trim() || undefined,
  late: query.has('late') || undefined,
  from: fromIn(query),
  limit: FIRST_CARDS,
});

export function BoardPrefetch({ plant }: { plant: string }): null {
  const { client } = useSession();
  const queries = useQueryClient();
  // Not as an observer, whose leaving would cancel the request.
  useEffect(() => {
    const query = askedIn(new URLSearchParams(location.search));
    void queries.prefetchQuery(apiQuery(client, routes.getBoard, { plant, query }));
  }, [client, plant, queries]);
  return null;
}

function Paging({ board, onGo }: { board: Board | undefined; onGo: (from: number) => void }): ReactElement {
  const { earlierFrom = null, laterFrom = null, firstDraftPeriod = null, period = 0 } = board ?? {};
  const to = (from: number | null): { disabled: boolean; onClick: () => void } => ({
    disabled: from === null,
    onClick: () => from !== null && onGo(from),
  });
  return (
    <div className="row paging" role="group" aria-label={text.paging}>
      <button className="icon" aria-label={text.earlier} {...to(earlierFrom)}>
        <ChevronLeft />
      </button>
      <button {...to(board ? period : null)}>{text.now}</button>
      <button title={text.draftHint} {...to(firstDraftPeriod)}>
        {text.draft}
      </button>
      <button className="icon" aria-label={text.later} {...to(laterFrom)}>
        <ChevronRight />
      </button>
    </div>
  );
}

function PlanningBoard(): ReactElement {
  const { plant, summary, path, mayPlan } = usePlant();
  const { query } = useAddress();
  const asked = askedIn(query);
  const { search, late, from } = asked;
  const filters = useMemo((): BoardFilters => ({ search, late }), [search, late]);
  const result = useApi(routes.getBoard, { plant, query: asked }, { placeholderData: keepPreviousData });
  const board = result.data;
  const wording = useWording(board);
  const [jumps, setJumps] = useState(0);
  const [loads, setLoads] = useState(() => shelf.read<LoadView>(LOADS_KEY) ?? 'stages');
  const hasCentres = summary.stages.some(({ centres }) => centres);
  const loadViews: LoadView[] = hasCentres ? ['stages', 'centres', 'none'] : ['stages', 'none'];
  const loadView = loadViews.includes(loads) ? loads : 'stages';
  useTitle(text.title);
  return (
    <>
      <div className="head board-head">
        <div>
          <div className="row">
            <h1>{text.title}</h1>
            {board && board.openOrders > 0 && (
              <strong className={board.lateness.lateOrders > 0 ? 'headline alarm' : 'headline'} role="status">
                {wording.headline(board.lateness)}
              </strong>
            )}
            {board && !(search ?? late) && board.unplanned.total > 0 && (
              <span className="badge warn">{text.outside({ count: board.unplanned.total })}</span>
            )}
            {board?.current === false && (
              <span className="marks muted">
                <LoaderCircle className="spin" />
                {text.replanning}
              </span>
            )}
          </div>
          <p className="muted" role="status">
            {board && (search ?? late)
              ? text.found({ count: board.foundOrders })
              : `${text.hint} ${mayPlan ? text.dragHint : ''}`}
          </p>
        </div>
        <Link className="button" to={`${path('board', 'programme')}${from ? `?from=${from}` : ''}`}>
          <Printer />
          <span>{text.programme}</span>
        </Link>
      </div>
      <search className="filters">
        <SearchField cleared="from" />
        <Check
          label={text.late}
          checked={late ?? false}
          onValue={(isOn) => setFilter('late', isOn && 'true', 'from')}
        />
        <Choice
          label={text.loads}
          isBare
          value={loadView}
          options={loadViews.map((view) => [view, text[view]])}
          onValue={(view) => {
            shelf.write(LOADS_KEY, view);
            setLoads(view);
          }}
        />
        <Paging
          board={board}
          onGo={(period) => {
            setFilter('from', String(period));
            setJumps(jumps + 1);
          }}
        />
      </search>
      {board?.openOrders === 0 && <Notice tone="info">{text.empty}</Notice>}
      <Loaded query={result}>
        {(shown) => (
          <BoardView
            board={shown}
            wording={wording}
            filters={filters}
            loads={loadView}
            asked={JSON.stringify([asked, jumps, result.isPlaceholderData])}
          />
        )}
      </Loaded>
    </>
  );
}

export function BoardPage(): ReactElement {
  const [, , , view] = useAddress().segments;
  return view === 'programme' ? <Programme /> : <PlanningBoard />;
}
