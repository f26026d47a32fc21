import { Search, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { number } from '../language/format.js';
import { screenText } from '../language/text.js';

export const viewText = screenText('view');

export type View = 'lists' | 'finished';

interface Props {
  view: View;
  /** How many each view has that match the search. */
  counts: Record<View, number>;
  /** The server has earlier reports than those counted. */
  hasMore: boolean;
  query: string;
  onView: (view: View) => void;
  onQuery: (query: string) => void;
}

export function ViewBar({ view, counts, hasMore, query, onView, onQuery }: Props): ReactElement {
  return (
    <nav className="view-bar">
      {(['lists', 'finished'] as const).map((each) => (
        <button key={each} aria-pressed={each === view} onClick={() => onView(each)}>
          {viewText[each]}{' '}
          <span className="count">
            {number(counts[each])}
            {each === 'finished' && hasMore && '+'}
          </span>
        </button>
      ))}
      <form
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          // Puts the tablet's keys away.
          event.currentTarget.querySelector('input')?.blur();
        }}
      >
        <Search />
        <input
          data-takes-text
          aria-label={viewText.search}
          placeholder={viewText.searchHint}
          enterKeyHint="search"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          maxLength={LIMITS.idLength}
          value={query}
          onChange={({ target }) => onQuery(target.value)}
        />
        {query !== '' && (
          <button
            type="button"
            className="quiet icon"
            aria-label={viewText.clear}
            onClick={() => onQuery('')}
          >
            <X />
          </button>
        )}
      </form>
    </nav>
  );
}
