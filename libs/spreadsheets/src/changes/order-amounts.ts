import { type Phrase, phrases } from '#language';
import { type OrderProgress, type Quantity, maxOf, lotsOf, sumOf, tidy } from '#production';
import type { SheetRecord } from '../rows/records.js';
import type { SaidRow } from './line-memory.js';
import { stepTotal } from './step-total.js';
import type { RowFault } from './verdict.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');
const note = phrases('sheetNote');

type Cells = Partial<
  Record<'quantity' | 'delivered' | 'open' | 'factor' | 'stockQuantity' | 'sizeTotal', number>
>;

/** A row's quantities, in the units that its product is counted in. */
export interface Amounts {
  /** What the row's own minutes are for: the units ordered or, where the sheet has no such column, those open. */
  quantity?: Quantity;
  ordered?: Quantity;
  /** Set where the row says what is delivered or open. */
  open?: Quantity;
  /** The units in one that is sold. */
  factor: number;
  faults: RowFault[];
  remarks: Phrase[];
}

/** A grid that divides the quantity is the assortment of one carton. */
function sizeFindings(
  { quantity, open, sizeTotal }: Cells,
  ordered: Quantity | undefined,
): Pick<Amounts, 'faults' | 'remarks'> {
  const totals = [quantity, ordered, open];
  if (sizeTotal === undefined || ordered === undefined || totals.includes(sizeTotal))
    return { faults: [], remarks: [] };
  if (ordered > 0 && ordered % sizeTotal === 0) return { faults: [], remarks: [note.assortment] };
  return {
    faults: [{ field: 'quantity', message: rowText.otherSizeTotal({ quantity: ordered, total: sizeTotal }) }],
    remarks: [],
  };
}

/** @param hasColumn whether the sheet has a column for a field */
export function amountsIn({ values }: SheetRecord, hasColumn: (field: string) => boolean): Amounts {
  const cells = values as Cells;
  const { quantity, stockQuantity, sizeTotal } = cells;
  const factor = stockQuantity && quantity ? stockQuantity / quantity : (cells.factor ?? 1);
  const [sold, delivered, balance] = [quantity, cells.delivered, cells.open].map((units) =>
    units === undefined || factor === 1 ? units : tidy(units * factor),
  );
  let ordered =
    sold ?? stockQuantity ?? (hasColumn('open') && !hasColumn('quantity') ? undefined : sizeTotal);
  const { faults, remarks } = sizeFindings(cells, ordered);
  if (factor !== 1) remarks.push(note.converted);
  if (factor <= 0)
    faults.push({ field: stockQuantity ? 'stockQuantity' : 'factor', message: cellFault.notAboveZero });
  if (delivered !== undefined && delivered < 0)
    faults.push({ field: 'delivered', message: cellFault.negative({ value: delivered }) });

  const left = ordered === undefined ? undefined : Math.max(0, tidy(ordered - (delivered ?? 0)));
  if (balance === undefined) {
    if (hasColumn('open') && !hasColumn('delivered') && ordered !== undefined) remarks.push(note.blankOpen);
    return {
      quantity: ordered,
      ordered,
      open: hasColumn('delivered') ? left : undefined,
      factor,
      faults,
      remarks,
    };
  }
  const open = Math.max(0, balance);
  if (left !== undefined && open > left)
    faults.push({ field: 'open', message: rowText.moreThanLeft({ open, left }) });
  const written = ordered ?? open;
  // What is neither delivered nor open has been cancelled.
  if (delivered !== undefined) ordered = tidy(delivered + open);
  return { quantity: written, ordered, open, factor, faults, remarks };
}

/** The units that deliveries may have come from, though their last report may still be on its way. */
function unitsBegun(progress: OrderProgress): Quantity {
  const started = maxOf(progress.route, ({ stage }) => stepTotal(lotsOf(progress), stage, 'good'));
  const released = sumOf(progress.released, ({ quantity }) => quantity);
  const splitOff = sumOf(progress.amendments.splits, ({ split }) => split.quantity);
  return tidy(Math.max(started, released, progress.good) + splitOff);
}

export interface ToMake {
  toMake: Quantity;
  ordered?: Quantity;
  deliveredBefore?: Quantity;
  remark?: Phrase;
}

/** A sheet of open quantities alone shows a delivery as a fall, and so only a rise changes what was ordered. */
function orderedBehind(
  open: Quantity,
  progress: OrderProgress | undefined,
  last: SaidRow | undefined,
): Quantity {
  if (last?.ordered === undefined) return Math.max(open, progress?.terms.quantity ?? 0);
  return tidy(last.ordered + Math.max(0, open - (last.data?.quantity ?? open)));
}

/**
 * The order's quantity: what was ordered, less the deliveries that it did not make. Taking off those that it did make
 * would count them twice, since its good units count towards its quantity.
 */
export function toMakeOf(
  { quantity = 0, ordered: written, open }: Amounts,
  progress: () => OrderProgress | undefined,
  last: SaidRow | undefined,
  deliveredBefore = 0,
): ToMake {
  if (open === undefined)
    return { toMake: (quantity === last?.data?.quantity ? last.toMake : undefined) ?? quantity };
  const order = progress();
  const ordered = written ?? orderedBehind(open, order, last);
  const delivered = tidy(ordered - open);
  const before = Math.min(
    delivered,
    Math.max(deliveredBefore, tidy(delivered - (order ? unitsBegun(order) : 0))),
  );
  const isAhead = order?.amendments.splits.length === 0 && tidy(delivered - before) > order.good;
  return {
    toMake: tidy(ordered - before),
    ordered: written === undefined ? ordered : undefined,
    deliveredBefore: before,
    remark: isAhead ? note.deliveredUnreported : before > 0 ? note.lessDelivered : undefined,
  };
}
