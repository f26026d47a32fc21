import type { FloorOrder, FloorReport } from './floor-order.js';
import type { OfficeAct } from './office.js';

/** A line about a report or an act of the office, if it is out of the ordinary. */
export function incidentOf({ type, data }: FloorReport | OfficeAct, order: FloorOrder): string | undefined {
  const { id, good, quantity } = order;
  switch (type) {
    case 'pbc.work.completed':
      return data.scrap ? `scrap at ${data.stage}: ${data.scrap} of order ${id}` : undefined;
    case 'pbc.work.returned':
      return `rework at ${data.stage}: ${data.quantity} of order ${id} ${
        data.to === data.stage ? 'to do again' : `back to ${data.to}`
      }`;
    case 'pbc.order.closed':
      return order.isShort
        ? `closed short: order ${id}, with ${good} of ${quantity}`
        : `closed: order ${id}, which left with a report missing`;
    case 'pbc.order.held':
      return `held: order ${id}, for ${data.reason}`;
    case 'pbc.order.resumed':
      return `resumed: order ${id}`;
    case 'pbc.order.expedited':
      return `expedited: order ${id}`;
  }
}
