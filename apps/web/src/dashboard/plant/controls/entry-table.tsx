import { ChevronLeft, ChevronRight, Trash2 } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { screenText } from '../../../language/text.js';
import { words } from '../../../language/words.js';
import { matcherOf } from '../../../terminal/search.js';
import { Field } from '../../../ui/field.js';
import { type Column, Table } from '../../parts/table.js';
import type { Row } from '../form/rows.js';
import { AddButton, IconButton } from './buttons.js';

const text = screenText('entryTable');

const PAGE = 12;

interface Props<R> {
  label: string;
  rows: readonly R[];
  columns: (Column<R> | false)[];
  /** What a row can be found by. */
  textsOf: (row: R) => (string | undefined)[];
  /** The name of one of a row's controls. */
  labelOf: (field: string, row: R) => string;
  /** Above the table, beside the search. */
  tools?: ReactNode;
  actions?: (row: R) => ReactNode;
  onRemove: (row: R) => void;
  addLabel: string;
  isFull?: boolean;
  /** It must put what it adds at the end, at once or after a dialog. */
  onAdd: () => void;
}

/** A list of any length to edit, a page at a time. While it is empty it is only its button. */
export function EntryTable<R extends Row>(props: Props<R>): ReactElement {
  const { label, rows, columns, textsOf, labelOf, tools, actions, onRemove, addLabel, isFull, onAdd } = props;
  /** Rows are matched as the search is typed, so that none vanishes while it is edited. */
  const [search, setSearch] = useState<{ query: string; missed: Set<string> }>();
  const [wanted, setPage] = useState(0);
  const found = search ? rows.filter(({ key }) => !search.missed.has(key)) : rows;
  const lastPage = Math.max(0, Math.ceil(found.length / PAGE) - 1);
  const page = Math.min(wanted, lastPage);
  const shown = found.slice(page * PAGE, (page + 1) * PAGE);

  const frame = useRef<HTMLDivElement>(null);
  const [countAtAdd, setCountAtAdd] = useState<{ count: number }>();
  const hasAdded = countAtAdd !== undefined && rows.length > countAtAdd.count;
  useEffect(() => {
    if (hasAdded)
      frame.current?.querySelector<HTMLElement>('tbody tr:last-child :is(input, select)')?.focus();
  }, [hasAdded, countAtAdd]);

  const find = (query: string): void => {
    const matches = matcherOf(query);
    setSearch({ query, missed: new Set(rows.flatMap((row) => (matches(textsOf(row)) ? [] : row.key))) });
    setPage(0);
  };
  const add = (): void => {
    setSearch(undefined);
    setPage(Infinity);
    setCountAtAdd({ count: rows.length });
    onAdd();
  };
  const isLong = rows.length > PAGE || search !== undefined;
  return (
    <div ref={frame} className="stack entry-table">
      {rows.length > 0 && (tools || isLong) && (
        <div className="row spread">
          {tools}
          {isLong && (
            <Field
              label={text.searchIn({ list: label })}
              isBare
              type="search"
              placeholder={text.search}
              value={search?.query ?? ''}
              onValue={find}
              // Enter would send the form around it.
              onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
            />
          )}
        </div>
      )}
      {shown.length > 0 && (
        <Table<R>
          label={label}
          rows={shown}
          keyOf={({ key }) => key}
          columns={[
            ...columns,
            {
              head: words.actions,
              isQuiet: true,
              isFigure: true,
              cell: (row) => (
                <>
                  {actions?.(row)}
                  <IconButton
                    icon={Trash2}
                    label={labelOf(words.remove, row)}
                    onClick={() => onRemove(row)}
                  />
                </>
              ),
            },
          ]}
        />
      )}
      {rows.length > 0 && shown.length === 0 && <p className="muted">{text.noMatch}</p>}
      <div className="row spread">
        <AddButton label={addLabel} disabled={isFull} onClick={add} />
        {lastPage > 0 && (
          <div className="row">
            <small role="status">
              {text.range({ from: page * PAGE + 1, to: page * PAGE + shown.length, total: found.length })}
            </small>
            <IconButton
              icon={ChevronLeft}
              label={text.previous({ list: label })}
              disabled={page === 0}
              onClick={() => setPage(page - 1)}
            />
            <IconButton
              icon={ChevronRight}
              label={text.next({ list: label })}
              disabled={page === lastPage}
              onClick={() => setPage(page + 1)}
            />
          </div>
        )}
      </div>
    </div>
  );
}
