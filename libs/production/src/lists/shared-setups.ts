import { inListSequence, type Item, LISTS } from '#contracts';
import { groupBy } from '../collections.js';
import type { OrderProgress } from '../orders/progress.js';
import { FamilySetups, setupsCarriedInto } from '../planning/setups.js';
import type { Cell, PlantState } from '../planning/state.js';
import { resourceIdOf, sharesSetups } from '../resources.js';
import { type Minutes, tidy } from '../units.js';
import { byResource, type Entry, openStays } from './items.js';

/** The cells of a period that opens, with the set-ups that they start with. */
export function withCarriedSetups(
  { plant, timeline, cells }: PlantState,
  openOrders: readonly OrderProgress[],
): readonly Cell[] {
  if (!plant.stages.some(({ setups }) => setups === 'family')) return cells;
  const stays = groupBy(openOrders.flatMap(openStays), ({ step }) => resourceIdOf(step));
  return cells.map((cell) => {
    const own = sharesSetups(plant, cell.stage) ? (stays.get(resourceIdOf(cell)) ?? []) : [];
    const setups = setupsCarriedInto(own, timeline.open);
    return setups.length > 0 ? { ...cell, setups } : cell;
  });
}

const ownSetupOf = ({ setupMinutes = 0, savedSetupMinutes = 0 }: Item): Minutes =>
  setupMinutes + savedSetupMinutes;

/** An item of which so much of the set-up is paid for by others of its family. */
export function withSetupSaved(item: Item, minutes: Minutes): Item {
  const own = ownSetupOf(item);
  const saved = tidy(Math.min(own, minutes));
  const { savedSetupMinutes = 0, ...rest } = item;
  if (saved === savedSetupMinutes) return item;
  const figures = {
    minutes: tidy(item.minutes + savedSetupMinutes - saved),
    setupMinutes: tidy(own - saved),
  };
  return { ...rest, ...figures, ...(saved > 0 && { savedSetupMinutes: saved }) };
}

const inWorkingSequence = ({ item: a }: Entry, { item: b }: Entry): number =>
  LISTS.indexOf(a.list) - LISTS.indexOf(b.list) || inListSequence(a, b);

/**
 * Gives a family's set-up to its first item in each cell, unless the cell has had it. The entries keep their places.
 * @param entries all those of their cells
 */
export function withSetupsShared(entries: readonly Entry[], cells: readonly Cell[]): Entry[] {
  const shared = new Map<Entry, Entry>();
  const waiting = entries.filter(({ item }) => item.setupMinutes !== undefined && item.quantity > 0);
  for (const [resource, list] of byResource(waiting)) {
    const setups = new FamilySetups(cells.find((cell) => resourceIdOf(cell) === resource)?.setups);
    for (const entry of list.sort(inWorkingSequence)) {
      const item = withSetupSaved(entry.item, setups.pay(entry.item.family, ownSetupOf(entry.item)));
      if (item !== entry.item) shared.set(entry, { ...entry, item });
    }
  }
  return entries.map((entry) => shared.get(entry) ?? entry);
}
