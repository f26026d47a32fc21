import { type Phrase, phrases } from '#language';
import {
  groupBy,
  type Instant,
  lotsOf,
  maxOf,
  type OrderProgress,
  type Quantity,
  type Report,
  sumOf,
  tidy,
} from '#production';
import type { LineMemory, SaidRow } from './line-memory.js';
import type { Amounts } from './order-amounts.js';
import { stepTotal } from './step-total.js';
import { isTopUp } from './top-ups.js';

const note = phrases('sheetNote');

/** What is known of a row's order. One that is not placed yet may have reports that wait for it. */
interface Past {
  progress: () => OrderProgress | undefined;
  reports: readonly Report[];
  last: SaidRow | undefined;
  memory: LineMemory | undefined;
}

export interface ToMake
  extends Pick<SaidRow, 'ordered' | 'risen'>, Pick<LineMemory, 'deliveredBefore' | 'delivery'> {
  toMake: Quantity;
  remark?: Phrase;
}

const mostAtAStage = (reports: readonly Report[]): Quantity =>
  maxOf(
    [...groupBy(reports, ({ stage, operation }) => JSON.stringify([stage, operation])).values()],
    (alike) => sumOf(alike, ({ good }) => good),
  );

/** The units that deliveries may have come from, though their last report may still be on its way. */
function unitsBegun(progress: OrderProgress): Quantity {
  const started = maxOf(progress.route, ({ stage }) => stepTotal(lotsOf(progress), stage, 'good'));
  const released = sumOf(progress.released, ({ quantity }) => quantity);
  const splitOff = sumOf(progress.amendments.splits, ({ split }) => split.quantity);
  return tidy(Math.max(started, released, progress.good) + splitOff);
}

/**
 * A sheet of open quantities alone shows a delivery as a fall, and so only a rise changes what was ordered. But a fall
 * that takes back the last rise, and that the order's own units cannot explain, mends a mistake.
 */
function orderedBehind(
  open: Quantity,
  progress: OrderProgress | undefined,
  last: SaidRow | undefined,
  deliverable: Quantity,
): Pick<SaidRow, 'risen'> & { ordered: Quantity } {
  if (last?.ordered === undefined) return { ordered: Math.max(open, progress?.terms.quantity ?? 0) };
  const { ordered, risen } = last;
  const rise = tidy(open - (last.data?.quantity ?? open));
  if (rise > 0) return { ordered: tidy(ordered + rise), risen: rise };
  if (rise === 0) return { ordered, risen };
  return {
    ordered: risen && ordered - open > deliverable ? tidy(ordered - Math.min(risen, -rise)) : ordered,
  };
}

/** The floor's log may come after the book. Work that is dated before a delivery was taken off is part of it after all. */
function stillFromElsewhere({ memory, reports }: Past): Quantity {
  const { deliveredBefore = 0, delivery } = memory ?? {};
  if (!delivery) return deliveredBefore;
  const earlier = reports.filter((report) => (report.time ?? Infinity) < delivery.at && !isTopUp(report));
  return Math.max(0, Math.min(deliveredBefore, tidy(delivery.units - mostAtAStage(earlier))));
}

/**
 * The order's quantity: what was ordered, less the deliveries that it did not make. Taking off those that it did make
 * would count them twice, since its good units count towards its quantity.
 */
export function toMakeOf(
  { quantity = 0, ordered: written, open }: Amounts,
  past: Past,
  now: Instant,
): ToMake {
  const { last, memory } = past;
  if (open === undefined)
    return { toMake: (quantity === last?.data?.quantity ? last.toMake : undefined) ?? quantity };
  const order = past.progress();
  const [known, begun] = [stillFromElsewhere(past), order ? unitsBegun(order) : mostAtAStage(past.reports)];
  const inferred = written === undefined ? orderedBehind(open, order, last, known + begun) : undefined;
  const ordered = inferred?.ordered ?? written ?? open;
  const delivered = tidy(ordered - open);
  const before = Math.min(delivered, Math.max(known, tidy(delivered - begun)));
  const isAhead = order?.amendments.splits.length === 0 && tidy(delivered - before) > order.good;
  return {
    toMake: tidy(ordered - before),
    ...inferred,
    deliveredBefore: before,
    delivery: before > known ? { at: now, units: delivered } : memory?.delivery,
    remark: isAhead ? note.deliveredUnreported : before > 0 ? note.lessDelivered : undefined,
  };
}
