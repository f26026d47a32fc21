import type { EventData, EventType, OrderDetail } from '#contracts';

/** An event that a screen is to send. */
export type Step = { [T in EventType]: { type: T; data: EventData<T> } }[EventType];

export type Undoable = 'held' | 'resumed' | 'closed' | 'expedited';

/**
 * The events that undo a change of status, in their sequence.
 * @param before the order as it was before the change
 */
export function stepsUndoing(
  change: Undoable,
  { order, status }: Pick<OrderDetail, 'order' | 'status'>,
  sent: EventData<'pbc.work.reversed'>,
): Step[] {
  const hold: Step = { type: 'pbc.order.held', data: { order } };
  switch (change) {
    case 'held':
      return [{ type: 'pbc.order.resumed', data: { order } }];
    case 'resumed':
      return [hold];
    case 'closed':
      return [{ type: 'pbc.order.reopened', data: { order } }, ...(status === 'held' ? [hold] : [])];
    case 'expedited':
      return [{ type: 'pbc.work.reversed', data: sent }];
  }
}

/** No event joins two orders, so units can go back only while they have no progress to take along. */
export const canRejoin = ({ lots }: Pick<OrderDetail, 'lots'>): boolean =>
  lots.every(
    ({ state, stages }) => state === 'draft' && stages.every(({ good, scrap }) => good + scrap === 0),
  );

type Part = Pick<OrderDetail, 'order' | 'quantity' | 'revision'>;

/** Gives an order back the units that were split off, and cancels the new one. Both are as they are now. */
export const stepsRejoining = (parent: Part, into: Part): Step[] => [
  { type: 'pbc.order.cancelled', data: { order: into.order } },
  {
    type: 'pbc.order.changed',
    data: { order: parent.order, revision: parent.revision + 1, quantity: parent.quantity + into.quantity },
  },
];
