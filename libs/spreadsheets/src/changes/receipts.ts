import { quote } from '#contracts';
import { phrases } from '#language';
import {
  eventKey,
  type ExpectedReceipt,
  groupBy,
  type PlantContext,
  type Stock,
  type StockEntry,
  type StockEvent,
  sumOf,
  tidy,
} from '#production';
import { englishByKey } from '../columns/translations.js';
import { fold, keyOf } from '../columns/vocabulary.js';
import { digest } from '../digest.js';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { eventFaults, inPartsBy, partIn, unreadRow } from './stock-rows.js';
import { IMPORT_SOURCE, rejection, type RowFault, skipping, type Verdict } from './verdict.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');
const note = phrases('sheetNote');
const word = phrases('sheetWord');
const header = phrases('sheetHeader');

/** At least the expected and received entries of these receipts. */
export type LoadPurchases = (named: readonly Pick<StockEntry, 'part' | 'receipt'>[]) => Promise<StockEntry[]>;

interface Cells {
  receipt: string;
  line?: string;
  quantity: number;
  due: number | string;
  received?: number;
  open?: number;
  status?: string;
}

/** What the plant knows of a receipt. */
interface Known {
  /** The part that it was last expected for. */
  part: string | undefined;
  entries: StockEntry[];
  open: ExpectedReceipt | undefined;
}

const ENDED =
  /^(cancell?ed|cancel|closed|completed?|done|received|fully received|delivered|(cancelad|encerrad|fechad|recebid|concluid|atendid|anulad|cerrad|recibid|entregad)[oa]|entregue)$/;

/** Turns the lines of purchase orders into expected receipts. Those that a sheet leaves out stay. */
export class ReceiptImport {
  private readonly catalogue: Catalogue;
  private readonly endings = englishByKey([word.cancelled, word.closed, word.done, header.received]);

  constructor(
    private readonly sheet: Sheet,
    { plant }: PlantContext,
  ) {
    this.catalogue = Catalogue.ofParts(plant);
  }

  parts(size: number): Iterable<SheetRecord[]> {
    return inPartsBy(groupBy(this.sheet.records, ({ values }) => values.receipt).values(), size);
  }

  async judge(
    records: readonly SheetRecord[],
    context: PlantContext,
    stock: Stock,
    load: LoadPurchases,
  ): Promise<Verdict[]> {
    const { sheet, catalogue } = this;
    const named = records.flatMap((record) => {
      const part = partIn(record, catalogue);
      const { receipt, line = part } = record.values;
      return receipt === undefined
        ? []
        : [`${receipt}`, `${receipt}/${line}`].map((id) => ({ part, receipt: id }));
    });
    const entries = groupBy(await load(named), ({ receipt }) => receipt);
    const open = new Map(
      stock.flatMap(({ part, expected }) => expected.map((each) => [each.receipt, { part, each }])),
    );
    const knownOf = (id: string): Known => {
      const own = entries.get(id)?.sort((a, b) => a.at - b.at) ?? [];
      const part = open.get(id)?.part ?? own.findLast(({ kind }) => kind === 'expected')?.part;
      return { part, entries: own, open: open.get(id)?.each };
    };
    const firstRows = new Map<string, number>();
    return [...groupBy(records, ({ values }) => values.receipt).values()].flatMap((lines) => {
      const hasOnePart = new Set(lines.map((record) => partIn(record, catalogue))).size === 1;
      return lines.map((record) => {
        const unread = unreadRow(sheet, record);
        if (unread) return unread;
        const part = partIn(record, catalogue);
        const id = receiptIdOf(record.values as unknown as Cells, part, hasOnePart, knownOf);
        const firstRow = firstRows.get(id);
        firstRows.set(id, firstRow ?? record.row);
        if (!firstRow) return this.judgeLine(record, id, part, knownOf(id), context);
        const message = rowText.repeatedReceipt({ receipt: quote(id), row: firstRow });
        return rejection(sheet, record.row, [{ field: 'receipt', message }]);
      });
    });
  }

  private judgeLine(
    { row, values }: SheetRecord,
    receipt: string,
    part: string,
    known: Known,
    context: PlantContext,
  ): Verdict {
    const cells = values as unknown as Cells;
    const { quantity: ordered, due, received = 0, open = ordered - received, status = '' } = cells;
    const type = 'pbc.stock.expected';
    const faults = [
      ...eventFaults(context, this.catalogue, { type, data: { receipt, part, quantity: ordered, due } }),
      ...amountFaults(cells),
    ];
    if (faults.length > 0) return rejection(this.sheet, row, faults);

    const arrived = arrivedOf(known, part);
    const isEnded = ENDED.test(fold(status)) || this.endings.has(keyOf(status));
    // The sheet may be older than the last delivery, or newer.
    const left = isEnded ? 0 : Math.max(0, tidy(Math.min(open, ordered - arrived)));
    const understood = { receipt, part };
    const earlier = known.entries.filter(({ kind }) => kind === 'expected');
    const idAfter = (count: number): string =>
      `receipt/${digest([receipt, part, ordered, open, due, isEnded])}/${count}`;
    // The row that it was last expected by must not bring back what has come since.
    if (earlier.at(-1)?.key === eventKey({ source: IMPORT_SOURCE, id: idAfter(earlier.length - 1) }))
      return { row, outcome: 'unchanged', understood };
    const was = known.part === part ? known.open : undefined;
    if (left === 0 && !known.open)
      return known.part === undefined
        ? skipping(row, rowText.nothingToCome)
        : { row, outcome: 'unchanged', understood };
    if (was?.quantity === left && was.due === due) return { row, outcome: 'unchanged', understood };
    const data = { receipt, part, quantity: left > 0 ? tidy(left + arrived) : 0, due };
    const event: StockEvent = {
      specversion: '1.0',
      source: IMPORT_SOURCE,
      id: idAfter(earlier.length),
      type,
      data,
    };
    const outcome = left === 0 ? 'cancelled' : known.open ? 'changed' : 'created';
    const remarks = known.open && ordered - open > arrived ? [note.notOnHand] : [];
    return { row, outcome, events: [event], understood, remarks };
  }
}

/** A purchase order for several parts is a receipt for each. A line keeps the id that it was first given. */
function receiptIdOf(
  { receipt, line }: Cells,
  part: string,
  hasOnePart: boolean,
  knownOf: (id: string) => Known,
): string {
  const own = `${receipt}/${line ?? part}`;
  if (line !== undefined || knownOf(own).part !== undefined) return own;
  const known = knownOf(receipt).part;
  return known === part || (known === undefined && hasOnePart) ? receipt : own;
}

function amountFaults({ quantity, received = 0, open = 0 }: Cells): RowFault[] {
  return [
    ...(received < 0 ? [{ field: 'received', message: cellFault.negative({ value: received }) }] : []),
    ...(open > Math.max(0, quantity)
      ? [{ field: 'open', message: rowText.moreThanOrdered({ open, ordered: quantity }) }]
      : []),
  ];
}

/** What the plant has received against a receipt, with or without naming it. */
function arrivedOf({ part: last, entries, open }: Known, part: string): number {
  if (open && last === part) return tidy(open.ordered - open.quantity);
  const own = entries.filter((entry) => entry.part === part);
  const filled = last === part ? (own.findLast(({ kind }) => kind === 'expected')?.quantity ?? 0) : 0;
  return Math.max(filled, tidy(sumOf(own, ({ kind, quantity }) => (kind === 'received' ? quantity : 0))));
}
