import { mention, type Phrase, phrases } from '#language';
import type { FloorOrder, FloorReport } from './floor-order.js';
import type { OfficeAct } from './office.js';

const text = phrases('incident');

/** A line about a report or an act of the office, if it is out of the ordinary. */
export function incidentOf({ type, data }: FloorReport | OfficeAct, order: FloorOrder): Phrase | undefined {
  const { id, good, quantity } = order;
  switch (type) {
    case 'pbc.work.completed':
      return data.scrap
        ? text.scrap({ stage: mention.place(data.stage), quantity: data.scrap, order: id })
        : undefined;
    case 'pbc.work.returned': {
      const rework = { stage: mention.place(data.stage), quantity: data.quantity, order: id };
      return data.to === data.stage
        ? text.reworkHere(rework)
        : text.reworkUpstream({ ...rework, to: mention.place(data.to) });
    }
    case 'pbc.order.closed':
      return order.isShort
        ? text.closedShort({ order: id, good, quantity })
        : text.closedUnreported({ order: id });
    case 'pbc.order.held':
      return text.held({ order: id, reason: data.reason ?? '' });
    case 'pbc.order.resumed':
      return text.resumed({ order: id });
    case 'pbc.order.expedited':
      return text.expedited({ order: id });
  }
}
