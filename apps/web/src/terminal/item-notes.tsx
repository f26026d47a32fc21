import type { ReactElement, ReactNode } from 'react';
import type { Item } from '#contracts';
import { minutes, units } from '../language/format.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { Components } from './components.js';

const text = screenText('itemNotes');

/** What sets an item apart on its list. */
export function marksOf(item: Item): { kind: string; label: string }[] {
  const labels = {
    expedited: words.expedited,
    atRisk: text.atRisk,
    rework: words.rework({ count: units(item.reworkQuantity ?? item.quantity) }),
    dormant: words.dormant,
    ahead: text.ahead,
  };
  return (['expedited', 'atRisk', 'rework', 'dormant', 'ahead'] as const)
    .filter((kind) => item[kind])
    .map((kind) => ({ kind, label: labels[kind] }));
}

/** Its family and, where the family shares set-ups, what this item has to pay of one. */
export function setupOf({ family, product, setupMinutes = 0, savedSetupMinutes = 0 }: Item): string {
  // A product is its own family by default, which tells the floor nothing.
  if (family === product && setupMinutes + savedSetupMinutes === 0) return '';
  const own = minutes(setupMinutes);
  const shared = setupMinutes > 0 ? text.partlyShared({ minutes: own }) : text.shared;
  const parts = [family, savedSetupMinutes > 0 ? shared : setupMinutes > 0 && own].filter(Boolean);
  return parts.length > 0 ? `${text.setup}: ${parts.join(', ')}` : '';
}

const Note = ({ name, children }: { name: string; children: ReactNode }): ReactElement => (
  <span className="components">
    <strong>{name}:</strong> {children}
  </span>
);

/** Its order's own texts, such as colour and sizes. */
export const Details = ({ item: { details = {} } }: { item: Item }): ReactElement[] =>
  Object.entries(details).map(([name, value]) => (
    <span key={name} className="detail">
      {name}: <strong>{value}</strong>
    </span>
  ));

/** How an item is made: its operations and its components. */
export function ItemNotes({ item }: { item: Item }): ReactElement {
  const { operations = [] } = item;
  return (
    <>
      {operations.length > 0 && (
        <Note name={text.operations}>
          {operations.map(({ id, remaining }) => `${id} ${units(remaining)}`).join(' → ')}
        </Note>
      )}
      <Components item={item} />
    </>
  );
}
