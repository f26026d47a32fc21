import { keepPreviousData } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type ReactElement, useDeferredValue, useState } from 'react';
import { type NextRoll, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { useApi } from '../data.js';
import { OrderSearch } from '../orders/filters.js';
import { Loaded } from '../parts/layout.js';
import { aboutOf, DueName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { type Revision, withOrder, withoutOrder } from './revision.js';

const text = screenText('batchChanges');

const OFFERED_ORDERS = 5;

interface Props {
  lots: NextRoll['lots'];
  revision: Revision;
  onRevise: (revision: Revision) => void;
}

function DraftOrders({ lots, revision, onRevise }: Props): ReactElement {
  const { plant } = usePlant();
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed);
  const chosen = new Set(lots.map(({ order }) => order));
  // The batch's own orders are still in the draft, and mostly come first.
  const query = {
    search,
    status: 'planned',
    sort: 'finish',
    limit: Math.min(10_000, chosen.size + OFFERED_ORDERS),
  };
  const found = useApi(routes.listOrders, { plant, query }, { placeholderData: keepPreviousData });
  return (
    <div className="stack">
      <OrderSearch
        label={text.search}
        value={typed}
        onValue={setTyped}
        // Enter would submit the form around it, and so open the period.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <Loaded query={found}>
        {({ orders }) => {
          const rows = orders.filter(({ order }) => !chosen.has(order)).slice(0, OFFERED_ORDERS);
          if (rows.length === 0) return <p className="muted">{text.none}</p>;
          return (
            <Table
              label={text.draft}
              rows={rows}
              keyOf={({ order }) => order}
              columns={[
                {
                  head: words.order,
                  cell: (draft) => (
                    <>
                      <p>
                        <strong>{draft.order}</strong> · {namedUnits(draft.quantity, draft.unit)} ·{' '}
                        {words.due} <DueName {...draft} />
                      </p>
                      <p>
                        <small>{aboutOf(draft)}</small>
                      </p>
                    </>
                  ),
                },
                {
                  head: words.actions,
                  isQuiet: true,
                  isFigure: true,
                  cell: ({ order }) => (
                    <button
                      type="button"
                      aria-label={text.putOrderIn({ order })}
                      onClick={() => onRevise(withOrder(revision, order))}
                    >
                      {text.putIn}
                    </button>
                  ),
                },
              ]}
            />
          );
        }}
      </Loaded>
    </div>
  );
}

/** What the planner has changed in the batch, and the orders that could join it. */
export function BatchChanges(props: Props): ReactElement {
  const { revision, onRevise } = props;
  const [isAdding, setAdding] = useState(false);
  const changes = [
    ...revision.takeOut.map((order) => [text.takenOut({ order }), withOrder(revision, order)] as const),
    ...revision.putIn.map((order) => [text.added({ order }), withoutOrder(revision, order)] as const),
  ];
  return (
    <>
      {changes.length > 0 && (
        <div className="row batch-changes" role="group" aria-label={text.changes}>
          {changes.map(([change, reverted]) => (
            <button
              key={change}
              type="button"
              aria-label={text.revert({ change })}
              onClick={() => onRevise(reverted)}
            >
              {change}
              <X />
            </button>
          ))}
        </div>
      )}
      <details onToggle={({ currentTarget }) => setAdding(currentTarget.open)}>
        <summary>{text.add}</summary>
        {isAdding && <DraftOrders {...props} />}
      </details>
    </>
  );
}
