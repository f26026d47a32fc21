import type { Item } from '#contracts';

/** Short enough to print, and typed alike by a scanner on US and Brazilian keyboard layouts. */
const PLAIN_ID = /^[A-Za-z0-9.-]{1,18}$/;

/** FNV-1a, as ten digits. */
function digitsOf(text: string): string {
  const hash = new TextEncoder()
    .encode(text)
    .reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return String(hash >>> 0).padStart(10, '0');
}

/**
 * What an item's barcode holds: its order's id where that is enough, and otherwise a number for its lot.
 * It names no centre, so a printed sheet still finds work that has moved.
 */
export function scanCodeOf(item: Pick<Item, 'order' | 'lot'>): string {
  return item.lot === 1 && PLAIN_ID.test(item.order)
    ? item.order
    : `L${digitsOf(`${item.lot}/${item.order}`)}`;
}

/** Also finds an order by a label of its own, in its oldest lot, and with Caps Lock on if that leaves no doubt. */
export function findScanned(items: readonly Item[], scanned: string): Item | undefined {
  const byLot = items.toSorted((a, b) => a.lot - b.lot);
  const code = scanned.trim();
  const namesOf = (item: Item): string[] => [item.order, scanCodeOf(item)];
  const exact = byLot.find((item) => namesOf(item).includes(code));
  if (exact) return exact;
  const alike = byLot.filter((item) =>
    namesOf(item).some((name) => name.toLowerCase() === code.toLowerCase()),
  );
  return alike.every(({ order }) => order === alike[0].order) ? alike.at(0) : undefined;
}

/** An item with those of its lot at other centres, which work side by side. */
export const sidesOf = (items: readonly Item[], { order, lot }: Item): Item[] =>
  items.filter((each) => each.order === order && each.lot === lot);
