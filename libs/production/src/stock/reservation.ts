import { compareIds } from '../collections.js';
import { freshUnitsOf } from '../orders/lots.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Period } from '../units.js';
import { demandOf, type Intake, net, type Netted } from './netting.js';
import { onHandOf } from './stock.js';
import { nowOf, type StockFacts, type Supplies, suppliesOf } from './supply.js';

/** What released work has a call on, and what that leaves for the draft. */
export interface Reservation {
  reserved: Netted<Intake>[];
  /** Available to promise. Copy it to draw on it. */
  free: Supplies;
}

/** When a part has to be at hand. */
export const neededIn = ({ intake, periodsBefore }: Netted<Intake>, now: Period): Period =>
  Math.max(now, (intake?.period ?? now) - periodsBefore);

export const mostPressing = (a: Pick<Intake, 'progress' | 'lot'>, b: typeof a): number =>
  a.progress.due - b.progress.due ||
  b.progress.terms.weight - a.progress.terms.weight ||
  compareIds(a.progress.order.id, b.progress.order.id) ||
  a.lot.lot - b.lot.lot;

/** Expedited orders are served first, and then each lot in the sequence in which it needs the part. */
export function reservationOf(facts: StockFacts, openOrders: readonly OrderProgress[]): Reservation {
  const free = suppliesOf(facts);
  if (free.size === 0) return { reserved: [], free };
  const now = nowOf(facts.timeline);
  const intakes = openOrders
    .flatMap((progress) =>
      progress.released.flatMap((lot) =>
        lot.steps
          .filter((step) => freshUnitsOf(step) > 0)
          .map((step): Intake => ({ progress, lot, step, period: lot.start + step.offset })),
      ),
    )
    .sort(mostPressing);
  const owed = facts.stock
    .filter((each) => onHandOf(each) < 0)
    .map((each) => demandOf<Intake>(undefined, each.part, -onHandOf(each)));
  const rankOf = ({ intake }: Netted<Intake>): number => (!intake ? 0 : intake.progress.expedited ? 1 : 2);
  const reserved = net(
    facts.plant,
    free,
    intakes,
    (supply, demands) => {
      demands.sort((a, b) => rankOf(a) - rankOf(b) || neededIn(a, now) - neededIn(b, now));
      for (const demand of demands) supply.reserve(demand, neededIn(demand, now));
    },
    owed,
  );
  return { reserved, free };
}
