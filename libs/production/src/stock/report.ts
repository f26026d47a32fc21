import type { PartStatus, StockReport } from '#contracts';
import { mention, phrases, worded } from '#language';
import { Bill } from '../bill.js';
import { dateOfDay } from '../calendar/days.js';
import { groupBy, sumOf } from '../collections.js';
import type { OrderProgress } from '../orders/progress.js';
import { productOf } from '../plant.js';
import { tidy } from '../units.js';
import { reservationOf } from './reservation.js';
import { onHandOf, type PartStock } from './stock.js';
import { isOverdue, type StockFacts, usableFrom } from './supply.js';

const text = phrases('flag');

function receiptsOf({ timeline }: StockFacts, { expected }: PartStock): PartStatus['receipts'] {
  return expected.map((each) => {
    const { receipt, quantity, ordered } = each;
    const due = timeline.startPeriod(each.due);
    const slot = timeline.slotOf(due);
    const dueDate = typeof each.due === 'string' ? each.due : slot && dateOfDay(slot.firstDay);
    return {
      receipt,
      quantity,
      ordered,
      due,
      dueDate,
      usableFrom: usableFrom(timeline, each),
      overdue: isOverdue(timeline, each),
    };
  });
}

function flagsOf(onHand: number, receipts: PartStatus['receipts']): PartStatus['flags'] {
  const flags: PartStatus['flags'] = receipts
    .filter(({ overdue }) => overdue)
    .map(({ receipt, quantity, due }) => ({
      kind: 'receipt-overdue',
      ...worded({ message: text.receiptOverdue({ receipt, due: mention.period('in', due), quantity }) }),
    }));
  if (onHand >= 0) return flags;
  return [{ kind: 'below-zero', ...worded({ message: text.belowZero({ quantity: -onHand }) }) }, ...flags];
}

/**
 * Each tracked part that the plant still has.
 * @param orders at least those with released work
 */
export function stockReportOf(facts: StockFacts, orders: readonly OrderProgress[]): StockReport {
  const { plant, timeline, stock } = facts;
  const bill = Bill.of(plant);
  const { reserved } = reservationOf(
    facts,
    orders.filter(({ phase }) => phase === 'open'),
  );
  const byPart = groupBy(
    reserved.filter(({ intake }) => intake),
    ({ part }) => part,
  );
  const parts = stock
    .filter(({ part }) => bill.has(part))
    .map((each): PartStatus => {
      const { part, count } = each;
      const { name = null, unit = null } = bill.partOf(part) ?? productOf(plant, part) ?? {};
      const [onHand, receipts] = [onHandOf(each), receiptsOf(facts, each)];
      return {
        part,
        name,
        unit,
        kind: bill.kindOf(part),
        leadPeriods: bill.partOf(part)?.leadPeriods ?? 0,
        onHand,
        reserved: tidy(sumOf(byPart.get(part) ?? [], ({ quantity }) => quantity)),
        expected: tidy(sumOf(receipts, ({ quantity }) => quantity)),
        overdue: tidy(sumOf(receipts, ({ quantity, overdue }) => (overdue ? quantity : 0))),
        countedAt: count && new Date(count.at).toISOString(),
        receipts,
        flags: flagsOf(onHand, receipts),
      };
    });
  return { period: timeline.open, parts };
}
