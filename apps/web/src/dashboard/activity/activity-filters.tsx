import { type ReactElement, useEffect, useEffectEvent, useId, useState } from 'react';
import { ACTIVITY_KINDS, LIMITS } from '#contracts';
import { useAddress } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, type FieldProps } from '../../ui/field.js';
import { useSession } from '../data.js';
import { setFilter } from '../orders/filters.js';
import { usePlant } from '../plant-context.js';

const text = screenText('activityFilters');
const kindNames = screenText('activityKinds');

export const FILTERS = ['kind', 'person', 'order', 'from', 'to'] as const;

/** Longer than for orders, as a rare name makes the server read far back. */
const TYPING_MS = 500;

function TypedFilter({ filter, ...props }: FieldProps & { filter: (typeof FILTERS)[number] }): ReactElement {
  const given = useAddress().query.get(filter) ?? '';
  const [typed, setTyped] = useState<string>();
  const apply = useEffectEvent((value: string) => setFilter(filter, value.trim()));
  useEffect(() => {
    const timer = setTimeout(() => typed !== undefined && apply(typed), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const leave = (): void => {
    if (typed !== undefined) setFilter(filter, typed.trim());
    setTyped(undefined);
  };
  return (
    <Field maxLength={LIMITS.idLength} {...props} value={typed ?? given} onValue={setTyped} onBlur={leave} />
  );
}

export function ActivityFilters(): ReactElement {
  const { operators = [] } = usePlant().summary;
  const { role } = useSession().access;
  const { query } = useAddress();
  const list = useId();
  const kinds = ACTIVITY_KINDS.filter((kind) => kind !== 'token' || role === 'admin');
  return (
    <div className="activity-filters" role="search">
      <Choice<string>
        label={text.kind}
        value={query.get('kind') ?? ''}
        options={[['', text.everything], ...kinds.map((kind) => [kind, kindNames[kind]] as const)]}
        onValue={(kind) => setFilter('kind', kind)}
      />
      <TypedFilter filter="person" label={text.person} type="search" list={list} />
      <datalist id={list}>
        {operators.map(({ id, name }) => (
          <option key={id} value={name || id} />
        ))}
      </datalist>
      <TypedFilter filter="order" label={words.order} type="search" />
      <TypedFilter filter="from" label={text.from} type="date" max={query.get('to') ?? '9999-12-31'} />
      <TypedFilter
        filter="to"
        label={text.to}
        type="date"
        min={query.get('from') ?? undefined}
        max="9999-12-31"
      />
    </div>
  );
}
