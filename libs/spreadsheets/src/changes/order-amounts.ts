import { type Phrase, phrases } from '#language';
import { type Quantity, tidy } from '#production';
import type { SheetRecord } from '../rows/records.js';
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
