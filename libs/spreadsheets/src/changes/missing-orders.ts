import { firstOf, type MissingOrders, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { isOpenPhase, isPlaced, type Order, type PlantContext, progressOf } from '#production';
import { shortDigest } from '../digest.js';
import { type DateGrid, gridOrderId } from '../rows/grids.js';
import type { LineMemory, LoadMemories } from './line-memory.js';
import { type LoadOrders, orderOfLine } from './order-lines.js';
import { defined, importEvent, type Verdict } from './verdict.js';

const note = phrases('sheetNote');

const NAMED_ORDERS = 10;

/** Those that were split, at any remove, from an order that the book lists. The book knows nothing of the split. */
async function splitFromListed(
  orders: readonly Order[],
  listed: ReadonlySet<string>,
  load: LoadOrders,
): Promise<Set<string>> {
  const kept = new Set<string>();
  const parentOf = (order: Order | undefined): string | undefined => order?.life.origin?.order;
  let climbing = orders.map((order) => ({ id: order.id, parent: parentOf(order) }));
  while (climbing.length > 0) {
    for (const { id, parent } of climbing) if (parent !== undefined && listed.has(parent)) kept.add(id);
    const further = climbing.flatMap(({ id, parent }) =>
      parent === undefined || kept.has(id) ? [] : { id, parent },
    );
    const parents = new Map(
      (await load(further.map(({ parent }) => parent))).map((order) => [order.id, order]),
    );
    climbing = further.map(({ id, parent }) => ({ id, parent: parentOf(parents.get(parent)) }));
  }
  return kept;
}

/** The open orders that a full book lacks, but for those that a planner has reopened since a book last lacked them. */
export async function missingOrders(
  action: MissingOrders['action'],
  { open, listed }: { open: readonly string[]; listed: ReadonlySet<string> },
  context: PlantContext,
  load: LoadOrders,
  recall: LoadMemories,
): Promise<MissingOrders> {
  const ids = new Set(open.filter((id) => !listed.has(id)));
  const unlisted = (await load([...ids])).filter(isPlaced).filter(({ id }) => ids.has(id));
  const [kept, memories] = [await splitFromListed(unlisted, listed, load), await recall([...ids])];
  const orders = unlisted
    .filter(({ id }) => !kept.has(id) && !memories.get(id)?.isMissing)
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map((order) => {
      const { terms, good } = progressOf(context, order);
      return defined({
        order: order.id,
        product: terms.product,
        customer: terms.customer,
        quantity: terms.quantity,
        good,
      });
    });
  return { action, orders, confirm: shortDigest([action, orders.map(({ order }) => order)]) };
}

/** What ends a missing order; nothing if it has ended meanwhile. */
export function endingOfMissing(
  action: MissingOrders['action'],
  order: Order,
  memory: LineMemory | undefined,
  context: PlantContext,
): Pick<Verdict, 'events' | 'memories'>[] {
  if (!isPlaced(order) || !isOpenPhase(progressOf(context, order).phase)) return [];
  const event = importEvent(action === 'close' ? 'pbc.order.closed' : 'pbc.order.cancelled', {
    order: order.id,
  });
  return [{ events: [event], memories: [[order.id, { said: [], ...memory, isMissing: true }]] }];
}

/** A quantity that has moved to another date would otherwise be made twice, and nobody be told. */
export function emptiedCellNotes(
  { rows, dates }: DateGrid,
  open: readonly string[],
  listed: ReadonlySet<string>,
): Phrase[] {
  const names = new Set(rows);
  const endings = dates.map((date) => gridOrderId('', date));
  const isOfTheGrid = (id: string): boolean =>
    endings.some((ending) => id.endsWith(ending) && names.has(id.slice(0, -ending.length)));
  const emptied = open.filter((id) => !listed.has(id) && isOfTheGrid(orderOfLine(id))).sort();
  return emptied.length > 0 ? [note.emptiedCells({ orders: firstOf(emptied.map(quote), NAMED_ORDERS) })] : [];
}
