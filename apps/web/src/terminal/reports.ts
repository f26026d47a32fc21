import { type EventData, type Item, LIMITS, rounded } from '#contracts';

export interface Work {
  kind: 'work';
  item: Item;
  operation?: string;
  good: number;
  scrap: number;
}

export interface Rework {
  kind: 'rework';
  item: Item;
  to: string;
  quantity: number;
}

export interface Move {
  kind: 'move';
  item: Item;
  to: string;
}

export interface Breakdown {
  kind: 'breakdown';
  centre?: string;
  period: number;
  minutes: number;
  formerMinutes: number;
}

/** Something an operator did, with the item or capacity as it stood just before. */
export type Deed = Work | Rework | Move | Breakdown;

/** A report keeps its id through every attempt to send it, which is what makes it count once. */
export type Report<D = Deed | { kind: 'undo'; of: Report<Deed> }> = D & {
  id: string;
  time: string;
  operator?: string;
  /** The server's reason, once it has refused the report. */
  rejection?: string;
  /** The server's reason, if it took the report but could not give it effect. */
  parked?: string;
};

/** Where it was done, in a stage that has centres. */
export function centreOf(report: Report): string | undefined {
  const deed = report.kind === 'undo' ? report.of : report;
  return deed.kind === 'breakdown' ? deed.centre : deed.item.centre;
}

/** A sum of quantities without its binary noise. */
export const exact = (sum: number): number => rounded(sum, LIMITS.decimals);

/** The first operation that has units left, if the item has operations. */
export const nextOperation = ({ operations = [] }: Item): string | undefined =>
  (operations.find(({ remaining }) => remaining > 0) ?? operations.at(-1))?.id;

export const remainingAt = (item: Item, operation: string | undefined): number =>
  item.operations?.find(({ id }) => id === operation)?.remaining ?? item.quantity;

/** What one tap reports: all that is left of the next operation. */
export function allOf(item: Item): Work {
  const operation = nextOperation(item);
  return { kind: 'work', item, operation, good: remainingAt(item, operation), scrap: 0 };
}

export function eventOf(report: Report, stage: string): object {
  const source = `terminal/${stage}`;
  const envelope = { specversion: '1.0', source, id: report.id, time: report.time };
  const deed = report.kind === 'undo' ? report.of : report;
  const centre = centreOf(report);
  if (deed.kind === 'breakdown') {
    const minutes = report.kind === 'undo' ? deed.formerMinutes : deed.minutes;
    const data: EventData<'pbc.capacity.changed'> = {
      stage,
      centre,
      from: deed.period,
      to: deed.period,
      minutes,
    };
    return { ...envelope, type: 'pbc.capacity.changed', data };
  }
  if (deed.kind === 'move') {
    // A move is undone by moving the work back.
    const to = report.kind === 'undo' ? (centre ?? stage) : deed.to;
    const data: EventData<'pbc.work.moved'> = { order: deed.item.order, lot: deed.item.lot, stage, to };
    return { ...envelope, type: 'pbc.work.moved', data };
  }
  if (report.kind === 'undo')
    return { ...envelope, type: 'pbc.work.reversed', data: { source, id: deed.id } };
  const { item } = deed;
  const shared = { order: item.order, lot: item.lot, stage, operator: report.operator };
  if (deed.kind === 'rework') {
    const data: EventData<'pbc.work.returned'> = { ...shared, to: deed.to, quantity: deed.quantity };
    return { ...envelope, type: 'pbc.work.returned', data };
  }
  const { operation, good, scrap } = deed;
  const data: EventData<'pbc.work.completed'> = {
    ...shared,
    centre,
    operation,
    good,
    ...(scrap > 0 && { scrap }),
  };
  return { ...envelope, type: 'pbc.work.completed', data };
}
