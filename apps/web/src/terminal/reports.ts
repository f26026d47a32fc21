import { assembleRelease, type EventData, type Item, itemsOf, type Release } from '#contracts';

/** Something an operator did, with the item or capacity as it stood just before. */
export type Deed =
  | { kind: 'work'; item: Item; good: number; scrap: number }
  | { kind: 'breakdown'; period: number; minutes: number; formerMinutes: number };

/** A report keeps its id through every attempt to send it, which is what makes it count once. */
export type Report<D = Deed | { kind: 'undo'; of: Report<Deed> }> = D & {
  id: string;
  time: string;
  /** The server's reason, once it has refused the report. */
  rejection?: string;
};

export const keyOf = ({ order, lot }: { order: string; lot: number }): string => `${lot}/${order}`;

export function eventOf(report: Report, stage: string): object {
  const source = `terminal/${stage}`;
  const envelope = { specversion: '1.0', source, id: report.id, time: report.time };
  const deed = report.kind === 'undo' ? report.of : report;
  if (deed.kind === 'breakdown') {
    const minutes = report.kind === 'undo' ? deed.formerMinutes : deed.minutes;
    const data: EventData<'pbc.capacity.changed'> = { stage, from: deed.period, to: deed.period, minutes };
    return { ...envelope, type: 'pbc.capacity.changed', data };
  }
  if (report.kind === 'undo')
    return { ...envelope, type: 'pbc.work.reversed', data: { source, id: deed.id } };
  const { item, good, scrap } = deed;
  const data: EventData<'pbc.work.completed'> = {
    order: item.order,
    lot: item.lot,
    stage,
    good,
    ...(scrap > 0 && { scrap }),
  };
  return { ...envelope, type: 'pbc.work.completed', data };
}

/** The item with more or fewer units. Its minutes and components are estimates until the server answers. */
function shifted(item: Item, before: Item, units: number, availableUnits: number): Item {
  const quantity = Math.max(0, item.quantity + units);
  const available = Math.min(quantity, Math.max(0, item.available + availableUnits));
  const scaled = (figure: number): number => (figure * quantity) / (before.quantity || 1);
  const components = before.components?.map((need) => ({ ...need, quantity: scaled(need.quantity) }));
  return { ...item, quantity, available, minutes: scaled(before.minutes), components };
}

/** The release as it will be once the server has these reports. */
export function withReports(release: Release, reports: readonly Report[]): Release {
  if (reports.length === 0) return release;
  const items = new Map(itemsOf(release).map((item) => [keyOf(item), item]));
  let { capacityMinutes } = release;
  for (const report of reports) {
    const deed = report.kind === 'undo' ? report.of : report;
    if (deed.kind === 'breakdown') {
      if (deed.period === release.period)
        capacityMinutes = report.kind === 'undo' ? deed.formerMinutes : deed.minutes;
      continue;
    }
    const before = deed.item;
    const item = items.get(keyOf(before)) ?? { ...before, quantity: 0, available: 0 };
    const units = Math.min(deed.good + deed.scrap, before.quantity);
    const after =
      report.kind === 'undo'
        ? shifted(item, before, units, Math.min(units, before.available))
        : shifted(item, before, -units, -units);
    items.set(keyOf(before), after);
  }
  const open = [...items.values()].filter(({ quantity }) => quantity > 0);
  return assembleRelease({ ...release, capacityMinutes }, open);
}
