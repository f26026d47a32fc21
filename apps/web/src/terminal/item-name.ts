import type { Item } from '#contracts';
import type { Names } from '../language/places.js';
import { words } from '../language/words.js';

export const itemName = ({ order, lot }: Pick<Item, 'order' | 'lot'>): string =>
  lot > 1 ? `${order} (${words.lotNumber({ lot }).toLowerCase()})` : order;

export const itemNameAt = (item: Pick<Item, 'order' | 'lot' | 'centre'>, { stageName }: Names): string =>
  item.centre === undefined ? itemName(item) : `${itemName(item)} · ${stageName(item.centre)}`;

/** What to make. A bare code would read like a second order number, so it says what it is. */
export const productOf = ({ product, productName }: Item): string | undefined =>
  productName || (product === null ? undefined : `${words.product} ${product}`);

/** What to make, on one line. */
export const productLine = (item: Item): string =>
  [productOf(item), ...Object.values(item.details ?? {})].filter(Boolean).join(' · ');
