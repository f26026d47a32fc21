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
export type Deed = (Work | Rework | Move | Breakdown) & { reason?: string };

export interface Undo {
  kind: 'undo';
  of: Report<Deed>;
  /** For a breakdown, the capacity without it. Default: what it was before. */
  minutes?: number;
}

/** A report keeps its id through every attempt to send it, which is what makes it count once. */
export type Report<D = Deed | Undo> = D & {
  id: string;
  /** Only on a report that came from the server. */
  source?: string;
  time: string;
  /** The one on the screen when it was made. */
  period?: number;
  operator?: string;
  /** The server's reason, once it has refused the report. */
  rejection?: string;
  /** The server's reason, if it took the report but could not give it effect. */
  parked?: string;
};

export const sourceOf = (stage: string): string => `terminal/${stage}`;

/** The report itself, or the one that it undoes. */
export const deedOf = (report: Report): Report<Deed> => (report.kind === 'undo' ? report.of : report);

/** The capacity after a breakdown, or after its undoing. */
export const minutesAfter = (report: Report, breakdown: Breakdown): number =>
  report.kind === 'undo' ? (report.minutes ?? breakdown.formerMinutes) : breakdown.minutes;

/** Where it was done, in a stage that has centres. */
export function centreOf(report: Report): string | undefined {
  const deed = deedOf(report);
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
  const source = sourceOf(stage);
  const envelope = { specversion: '1.0', source, id: report.id, time: report.time };
  const deed = deedOf(report);
  const target = { source: deed.source ?? source, id: deed.id };
  const centre = centreOf(report);
  if (deed.kind === 'breakdown') {
    const data: EventData<'pbc.capacity.changed'> = {
      stage,
      centre,
      from: deed.period,
      to: deed.period,
      minutes: minutesAfter(report, deed),
      operator: report.operator,
      ...(report.kind === 'undo' ? { undoes: target } : { reason: deed.reason }),
    };
    return { ...envelope, type: 'pbc.capacity.changed', data };
  }
  if (deed.kind === 'move') {
    // A move is undone by moving the work back.
    const to = report.kind === 'undo' ? (centre ?? stage) : deed.to;
    const data: EventData<'pbc.work.moved'> = { order: deed.item.order, lot: deed.item.lot, stage, to };
    return { ...envelope, type: 'pbc.work.moved', data };
  }
  if (report.kind === 'undo') return { ...envelope, type: 'pbc.work.reversed', data: target };
  const { item } = deed;
  const shared = { order: item.order, lot: item.lot, stage, operator: report.operator, reason: deed.reason };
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
