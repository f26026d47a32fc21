import { assembleRelease, type Item, itemKeyOf, itemsOf, type Release, type ReleaseHead } from '#contracts';
import {
  type Breakdown,
  deedOf,
  exact,
  minutesAfter,
  type Move,
  remainingAt,
  type Report,
  type Rework,
  type Work,
} from './reports.js';

/** What a deed adds to each of an item's counts. Its undoing takes the same away. */
interface Shift {
  quantity: number;
  available: number;
  rework: number;
  operations: ReadonlyMap<string, number>;
}

function shiftOfWork({ item, operation, good, scrap }: Work): Shift {
  const { operations = [] } = item;
  const place = operations.findIndex(({ id }) => id === operation);
  const done = Math.min(good + scrap, remainingAt(item, operation));
  // Good units of an earlier operation are still in the stage. Scrap leaves it wherever it falls.
  const gone = place >= 0 && place < operations.length - 1 ? Math.min(scrap, item.quantity) : done;
  const left = remainingAt(item, operation) - done;
  return {
    quantity: -gone,
    available: -Math.min(gone, item.available),
    rework: -Math.min(gone, item.reworkQuantity ?? 0),
    operations: new Map(
      operations.map(({ id, remaining }, index) => [
        id,
        place >= 0 && index > place ? -gone : Math.min(0, left - remaining),
      ]),
    ),
  };
}

/** An earlier stage gets first the units that wait here, which still remain. Others had passed, and remain again. */
function shiftOfRework({ item, to, quantity }: Rework, stage: string): Shift {
  const waiting = to === stage ? 0 : Math.min(quantity, item.available);
  const passed = quantity - waiting;
  return {
    quantity: passed,
    available: to === stage ? passed : -waiting,
    rework: passed,
    operations: new Map(item.operations?.map(({ id }) => [id, passed])),
  };
}

/** Its minutes and components are estimates until the server answers. */
function shifted(item: Item, before: Item, shift: Shift, sign: 1 | -1): Item {
  const add = (count: number, change = 0): number => Math.max(0, exact(count + sign * change));
  const quantity = add(item.quantity, shift.quantity);
  const rework = Math.min(quantity, add(item.reworkQuantity ?? 0, shift.rework));
  const scaled = (figure: number): number => (figure * quantity) / (before.quantity || 1);
  // A set-up is over once the first unit is through.
  const { setupMinutes, savedSetupMinutes } = quantity < before.quantity ? ({} as Partial<Item>) : before;
  return {
    ...item,
    quantity,
    available: Math.min(quantity, add(item.available, shift.available)),
    rework: rework > 0 || undefined,
    reworkQuantity: rework || undefined,
    dormant: sign < 0 ? before.dormant : undefined,
    operations: item.operations?.map(({ id, remaining }) => ({
      id,
      remaining: add(remaining, shift.operations.get(id)),
    })),
    minutes: scaled(before.minutes - (before.setupMinutes ?? 0)) + (setupMinutes ?? 0),
    setupMinutes,
    savedSetupMinutes,
    components: before.components?.map((need) => ({ ...need, quantity: scaled(need.quantity) })),
  };
}

/** An item that has left the lists. */
const emptied = (item: Item): Item => ({
  ...item,
  quantity: 0,
  available: 0,
  minutes: 0,
  reworkQuantity: undefined,
  operations: item.operations?.map(({ id }) => ({ id, remaining: 0 })),
});

/** An item as it stands now, on the lists or off them. */
export const currentItem = (release: Release, item: Item): Item =>
  itemsOf(release).find((each) => itemKeyOf(each) === itemKeyOf(item)) ?? emptied(item);

function withCapacity(head: ReleaseHead, { centre, period }: Breakdown, minutes: number): ReleaseHead {
  if (period !== head.period) return head;
  const centres = head.centres?.map((each) =>
    each.centre === centre ? { ...each, capacityMinutes: minutes } : each,
  );
  if (centre === undefined || centre === head.centre) return { ...head, centres, capacityMinutes: minutes };
  const former = head.centres?.find((each) => each.centre === centre)?.capacityMinutes;
  if (head.centre !== undefined || former === undefined) return head;
  return { ...head, centres, capacityMinutes: exact(head.capacityMinutes - former + minutes) };
}

function move(items: Map<string, Item>, { item, to }: Move, isUndo: boolean): void {
  const [from, centre] = isUndo ? [to, item.centre] : [item.centre, to];
  const key = itemKeyOf({ ...item, centre: from });
  // One centre's release does not have an item that went elsewhere.
  const moved = items.get(key) ?? (isUndo ? item : undefined);
  items.delete(key);
  if (moved) items.set(itemKeyOf({ ...item, centre }), { ...moved, centre });
}

/** The release as it will be once the server has these reports. */
export function withReports(release: Release, reports: readonly Report[]): Release {
  if (reports.length === 0) return release;
  const items = new Map(itemsOf(release).map((item) => [itemKeyOf(item), item]));
  let head: ReleaseHead = release;
  for (const report of reports) {
    const isUndo = report.kind === 'undo';
    const deed = deedOf(report);
    if (deed.parked !== undefined) continue;
    if (deed.kind === 'breakdown') head = withCapacity(head, deed, minutesAfter(report, deed));
    else if (deed.kind === 'move') move(items, deed, isUndo);
    else {
      const before = deed.item;
      const item = items.get(itemKeyOf(before)) ?? emptied(before);
      const shift = deed.kind === 'work' ? shiftOfWork(deed) : shiftOfRework(deed, release.stage);
      const after = shifted(item, before, shift, isUndo ? -1 : 1);
      if (shift.rework > 0) after.list = isUndo ? before.list : 'express';
      items.set(itemKeyOf(before), after);
    }
  }
  const isListed = ({ quantity, centre }: Item): boolean =>
    quantity > 0 && (release.centre ?? centre) === centre;
  return assembleRelease(head, [...items.values()].filter(isListed));
}
