import { type ReactElement, useDeferredValue, useState } from 'react';
import { MISSING_ACTIONS, type MissingOrders } from '#contracts';
import { NONE, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { matcherOf } from '../../terminal/search.js';
import { Check, Choice, Field } from '../../ui/field.js';
import { Notice } from '../../ui/states.js';
import { OrderLink } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { useCatalogue } from './meanings.js';
import type { ReadingProps } from './reading.js';

const text = screenText('fullBook');
const options = screenText('readingOptions');

const PAGE = 10;

/** What an order sheet may do beyond its own changes. */
export function BookOptions({ reading, onChange }: ReadingProps): ReactElement {
  return (
    <details>
      <summary>{text.title}</summary>
      <div className="fields halves">
        <Choice
          label={options.missing}
          hint={text.missingHint}
          value={reading.missing ?? ''}
          options={[['', text.keep], ...MISSING_ACTIONS.map((action) => [action, text[action]] as const)]}
          onValue={(missing) => onChange({ ...reading, missing: missing || undefined })}
        />
        <div className="explained">
          <Check
            label={options.overwrite}
            checked={reading.overwrite}
            onValue={(overwrite) => onChange({ ...reading, overwrite })}
          />
          <small>{text.overwriteHint}</small>
        </div>
      </div>
    </details>
  );
}

/** The open orders that a full book lacks: those that would be ended or, if `isDone`, those that were. */
export function MissingList({
  missing: { action, orders },
  isDone,
}: {
  missing: MissingOrders;
  isDone?: boolean;
}): ReactElement {
  const [typed, setTyped] = useState('');
  const matches = matcherOf(useDeferredValue(typed));
  const catalogue = useCatalogue(orders.some(({ product }) => product !== undefined)).data;
  if (orders.length === 0) return <Notice tone="good">{text.none}</Notice>;

  const nameOf = (product?: string): string | undefined =>
    product && (catalogue?.components.get(product)?.name || product);
  const rows = orders.filter(({ order, product, customer }) =>
    matches([order, product, nameOf(product), customer]),
  );
  const ending = { action, count: orders.length };
  const search = orders.length > PAGE && (
    <Field
      label={text.search}
      placeholder={text.search}
      isBare
      type="search"
      value={typed}
      onValue={setTyped}
    />
  );
  return (
    <>
      <Notice tone={isDone ? 'info' : 'warn'}>{isDone ? text.ended(ending) : text.willEnd(ending)}</Notice>
      {search}
      <Table
        label={text.list}
        rows={rows}
        keyOf={({ order }) => order}
        pageSize={PAGE}
        columns={[
          // Before the import, a link would leave the page and lose the answers.
          { head: words.order, cell: ({ order }) => (isDone ? <OrderLink order={order} /> : order) },
          { head: words.product, cell: ({ product }) => nameOf(product) ?? NONE },
          { head: words.customer, cell: ({ customer }) => customer ?? NONE },
          { head: words.quantity, isFigure: true, cell: ({ quantity }) => units(quantity) },
          { head: text.made, isFigure: true, cell: ({ good }) => units(good) },
        ]}
      />
      {typed !== '' && <small role="status">{text.found({ count: rows.length })}</small>}
    </>
  );
}
