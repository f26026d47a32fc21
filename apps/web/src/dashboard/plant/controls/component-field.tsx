import { type ReactElement, useId, useState } from 'react';
import { LIMITS, type PlantDocument, searchable } from '#contracts';
import { matcherOf } from '../../../terminal/search.js';
import { Field, type FieldProps } from '../../../ui/field.js';

/** Whatever a bill or a stock event can name, by id. */
export type Components = ReadonlyMap<string, { id: string; name?: string; unit?: string }>;

export function componentsOf({ products, parts = [] }: PlantDocument): Components {
  const lines = [
    ...products.flatMap(({ components = {} }) => Object.values(components).flat()),
    ...parts.flatMap(({ components = [] }) => components),
  ];
  return new Map([...lines, ...parts, ...products].map((each) => [each.id, each]));
}

const SUGGESTIONS = 20;

type Props = FieldProps & { components: Components; value: string; onValue: (id: string) => void };

/** Takes the id of a part or product, and suggests a few of what may be thousands. A whole name gives its id. */
export function ComponentField({ components, value, onValue, ...field }: Props): ReactElement {
  const list = useId();
  const [hasFocus, setFocus] = useState(false);
  const matches = matcherOf(value);
  const found = hasFocus ? [...components.values()].filter(({ id, name }) => matches([id, name])) : [];
  const settle = (): void => {
    const wanted = searchable(value.trim());
    if (wanted === '' || components.has(value.trim())) return;
    const same = found.filter(
      ({ id, name = '' }) => searchable(id) === wanted || searchable(name) === wanted,
    );
    if (same.length === 1) onValue(same[0].id);
  };
  return (
    <>
      <Field
        {...field}
        required
        list={list}
        autoComplete="off"
        maxLength={LIMITS.idLength}
        value={value}
        onValue={onValue}
        onFocus={() => setFocus(true)}
        onKeyDown={({ key }) => key === 'Enter' && settle()}
        onBlur={() => {
          settle();
          setFocus(false);
        }}
      />
      <datalist id={list}>
        {found.slice(0, SUGGESTIONS).map(({ id, name }) => (
          <option key={id} value={id} label={name} />
        ))}
      </datalist>
    </>
  );
}
