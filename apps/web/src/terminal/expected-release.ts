import { assembleRelease, type Item, itemsOf, type Release } from '#contracts';
import { exact, keyOf, remainingAt, type Report, type Rework, type Work } from './reports.js';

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
    minutes: scaled(before.minutes),
    components: before.components?.map((need) => ({ ...need, quantity: scaled(need.quantity) })),
  };
}

/** An item that has left the lists. */
export const emptied = (item: Item): Item => ({
  ...item,
  quantity: 0,
  available: 0,
  minutes: 0,
  reworkQuantity: undefined,
  operations: item.operations?.map(({ id }) => ({ id, remaining: 0 })),
});

/** The release as it will be once the server has these reports. */
export function withReports(release: Release, reports: readonly Report[]): Release {
  if (reports.length === 0) return release;
  const items = new Map(itemsOf(release).map((item) => [keyOf(item), item]));
  let { capacityMinutes } = release;
  for (const report of reports) {
    const deed = report.kind === 'undo' ? report.of : report;
    if (deed.parked !== undefined) continue;
    if (deed.kind === 'breakdown') {
      if (deed.period === release.period)
        capacityMinutes = report.kind === 'undo' ? deed.formerMinutes : deed.minutes;
      continue;
    }
    const before = deed.item;
    const item = items.get(keyOf(before)) ?? emptied(before);
    const shift = deed.kind === 'work' ? shiftOfWork(deed) : shiftOfRework(deed, release.stage);
    const after = shifted(item, before, shift, report.kind === 'undo' ? -1 : 1);
    if (shift.rework > 0) after.list = report.kind === 'undo' ? before.list : 'express';
    items.set(keyOf(before), after);
  }
  const open = [...items.values()].filter(({ quantity }) => quantity > 0);
  return assembleRelease({ ...release, capacityMinutes }, open);
}
