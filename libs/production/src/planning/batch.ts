import type { Route } from '#solver';
import { groupBy } from '../collections.js';
import type { Entry } from '../lists/items.js';
import { type Lot, lotOf } from '../orders/lots.js';
import type { Outlook, PlacedOrder, ReleasedLot } from '../orders/order.js';
import { frozenLotsOf, type OrderProgress, progressOf } from '../orders/progress.js';
import { releaseLot } from '../orders/release-lot.js';
import { longestStayOf } from '../orders/centres.js';
import { layOutStays, withRoute } from '../orders/route.js';
import { hasWork } from '../orders/work.js';
import type { PlantContext } from '../plant-context.js';
import type { Instant, Period, Quantity } from '../units.js';
import { cellsForBatch } from './batch-cells.js';
import { closeBefore } from './close.js';
import { type Opening, openingOf } from './release.js';
import { ordersAfter, type RollResult } from './roll.js';
import type { Cell, Flex, PlantState } from './state.js';

export interface BatchLot {
  order: string;
  lot: number;
  quantity: Quantity;
  /** The order's quantity when the lot was chosen. */
  ordered: Quantity;
  route?: Route;
}

/** What a roll decided, in a form that can be carried out later, on a plant that has moved on. */
export interface ChosenBatch {
  period: Period;
  lots: BatchLot[];
  /** The workers and bank that the lots count on. */
  flex: readonly Flex[];
  /** By order, where the other lots were to finish. */
  drafts: [order: string, drafts: Outlook['drafts']][];
  movedLots: number;
  /** These two hold only while the plant is as it was. */
  cells: readonly Cell[];
  bound: number;
}

/** An order's lots that start in a period. */
export const lotsStartingIn = ({ order, released }: OrderProgress, period: Period): BatchLot[] =>
  released
    .filter(({ start }) => start === period)
    .map(({ lot, frozen: { quantity, ordered, chosen } }) => ({
      order: order.id,
      lot,
      quantity,
      ordered,
      ...(chosen && { route: chosen }),
    }));

export function chosenBatchOf({ planning, schedule, bound }: Opening): ChosenBatch {
  const { timeline, flex, cells } = planning.state;
  return {
    period: timeline.open,
    lots: planning.openOrders.flatMap((progress) => lotsStartingIn(progress, timeline.open)),
    flex,
    drafts: [...schedule.outlooks].map(([order, { drafts }]) => [order, drafts]),
    movedLots: schedule.movedLots,
    cells,
    bound,
  };
}

/** Units that were added since the choice wait for a lot of their own. */
function cutTo(context: PlantContext, { counts }: OrderProgress, draft: Lot, quantity: Quantity): Lot {
  if (draft.quantity <= quantity) return draft;
  const lot = lotOf(draft.lot, quantity, quantity, draft.steps, draft.lot === 1 ? counts.reports : []);
  layOutStays(context, lot.steps);
  return { ...lot, isPart: draft.isPart };
}

/** A lot that has outgrown the longest stay since it was chosen still goes out. What is left over goes to express. */
function withinLongestStays({ plant }: PlantContext, lot: Lot): Lot {
  let next = 0;
  const steps = lot.steps.map((step, index) => {
    const [offset, span] = [
      next,
      Math.min(step.span, Math.max(longestStayOf(plant, step), plant.stages[index].span)),
    ];
    next += span;
    return { ...step, offset, span };
  });
  return { ...lot, steps };
}

/** Freezes an order's lots as every roll does, and adds the chosen ones that it still needs, on today's route. */
export function withChosenLots(
  context: PlantContext,
  order: PlacedOrder,
  chosen: readonly BatchLot[],
): OrderProgress {
  let progress = progressOf(context, order);
  if (progress.phase !== 'open') return progress;
  const lots = frozenLotsOf(progress);
  if (lots.some((lot, index) => lot !== order.lots[index]))
    progress = progressOf(context, { ...order, lots });
  const added: ReleasedLot[] = [];
  // Lots are numbered by their place, so none goes out without those before it.
  for (const draft of progress.finish ? [] : progress.drafts) {
    const own = chosen.find(({ lot }) => lot === draft.lot);
    if (!own || !draft.steps.some(hasWork)) break;
    const routed = withRoute(context, cutTo(context, progress, draft, own.quantity), own.route);
    const released = releaseLot(
      progress,
      withinLongestStays(context, routed),
      context.timeline.open,
      own.route,
    );
    added.push({ ...released, ordered: Math.min(own.ordered, released.ordered) });
  }
  return added.length > 0
    ? progressOf(context, { ...order, lots: [...frozenLotsOf(progress), ...added] })
    : progress;
}

/**
 * Opens a period with a batch that was chosen earlier. No solver takes part, so nothing can put another lot in it.
 * The draft goes back to the places that it had beside that batch, and orders placed since come in as new ones.
 * @param isUnchanged no event or edit has come since the choice
 */
export function rollWithBatch(
  before: PlantState,
  entries: readonly Entry[],
  batch: ChosenBatch,
  now: Instant,
  isUnchanged: boolean,
): RollResult {
  const { closed, state: carried } = closeBefore(before, entries, batch.period, now);
  const [lots, drafts] = [groupBy(batch.lots, ({ order }) => order), new Map(batch.drafts)];
  const progresses = carried.orders
    .map((order) => {
      const outlook = { finishPeriod: null, flags: [], drafts: drafts.get(order.id) ?? [] };
      return withChosenLots(carried, { ...order, outlook }, lots.get(order.id) ?? []);
    })
    .filter(({ phase }) => phase === 'open');
  const state = { ...carried, orders: progresses.map(({ order }) => order), flex: batch.flex };
  const cells = isUnchanged ? batch.cells : cellsForBatch(state, progresses, batch.cells);
  const opening = openingOf({ ...state, cells }, progresses, {
    ...batch,
    bound: isUnchanged ? batch.bound : 0,
  });
  return { before, closed, opening, orders: ordersAfter(carried.orders, opening) };
}
