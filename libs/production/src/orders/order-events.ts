import { isDeepStrictEqual } from 'node:util';
import type { PlantContext } from '../plant-context.js';
import type { Fault, Period, Quantity } from '../units.js';
import type { Change, Order, Placement, Stamp } from './order.js';

export type OrderEvent = { source: string; id: string; time?: string } & (
  | { type: 'pbc.order.placed'; data: Placement & { order: string } }
  | { type: 'pbc.order.changed'; data: Change & { order: string; reason?: string } }
  | { type: 'pbc.order.cancelled'; data: { order: string } }
  | {
      type: 'pbc.work.completed';
      data: { order: string; stage: string; good: Quantity; scrap?: Quantity; lot?: number; period?: Period };
    }
);

function stampOf({ source, id, time }: OrderEvent): Stamp {
  return time === undefined ? { source, id } : { source, id, time: Date.parse(time) };
}

/** The period that an event counts for: a report may be for one that has closed. */
export function periodOf({ timeline }: PlantContext, event: OrderEvent): Period {
  if (event.type !== 'pbc.work.completed') return timeline.open;
  return event.data.period ?? timeline.periodOpenAt(stampOf(event).time);
}

/** A second order under one id would silently replace the first, or be lost. */
export function conflictOf(order: Order, event: OrderEvent): Fault | undefined {
  if (event.type !== 'pbc.order.placed' || !order.placed) return undefined;
  const { order: id, ...placed } = event.data;
  if (isDeepStrictEqual(placed, order.placed)) return undefined;
  const advice = 'send pbc.order.changed, or give a second order line an id of its own';
  return {
    field: 'data.order',
    message: `${JSON.stringify(id)} is already placed with other data; ${advice}`,
  };
}

/** Adds an event to what is known. The result does not depend on the sequence of the calls. */
export function withEvent(order: Order, event: OrderEvent, period: Period): Order {
  switch (event.type) {
    case 'pbc.order.placed': {
      const { order: _id, ...placed } = event.data;
      return { ...order, placed };
    }
    case 'pbc.order.changed': {
      const { order: _id, reason: _reason, ...change } = event.data;
      return { ...order, changes: [...order.changes, { ...change, stamp: stampOf(event) }] };
    }
    case 'pbc.order.cancelled':
      return { ...order, cancelled: true };
    case 'pbc.work.completed': {
      const { stage, good, scrap = 0, lot } = event.data;
      return {
        ...order,
        reports: [...order.reports, { stage, good, scrap, lot, period, ...stampOf(event) }],
      };
    }
  }
}

export function withoutReport(order: Order, { source, id }: Stamp): Order {
  return {
    ...order,
    reports: order.reports.filter((report) => report.id !== id || report.source !== source),
  };
}
