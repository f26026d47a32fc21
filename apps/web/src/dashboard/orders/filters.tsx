import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { LIMITS } from '#contracts';
import { navigate, useAddress } from '../../browser/address.js';
import { screenText } from '../../language/text.js';
import { Field, type FieldProps } from '../../ui/field.js';

const text = screenText('filters');

const TYPING_MS = 200;

/**
 * The filters live in the address, so that a link or the back button brings the same list.
 * @param cleared another one, which a change of this one makes pointless
 */
export function setFilter(name: string, value: string | false, cleared?: string): void {
  const query = new URLSearchParams(location.search);
  if ((query.get(name) ?? '') === (value || '')) return;
  if (value) query.set(name, value);
  else query.delete(name);
  if (cleared) query.delete(cleared);
  navigate(`${location.pathname}?${query.toString()}`, { replace: true });
}

export const OrderSearch = (props: Partial<FieldProps>): ReactElement => (
  <Field
    label={text.search}
    isBare
    type="search"
    maxLength={LIMITS.textLength}
    placeholder={text.searchHint}
    {...props}
  />
);

export function SearchField({ cleared }: { cleared?: string }): ReactElement {
  const [typed, setTyped] = useState(useAddress().query.get('search') ?? '');
  const search = useEffectEvent(() => setFilter('search', typed, cleared));
  useEffect(() => {
    const timer = setTimeout(() => search(), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return <OrderSearch value={typed} onValue={setTyped} />;
}
