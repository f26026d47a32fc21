import { check, EVENT_DATA, type EventData, isNotBoth, type PbcEvent } from '#contracts';
import { joined, phrases } from '#language';
import { type OrderProgress, type PlacedOrder, statusOf, termsOf, tidy } from '#production';
import type { SaidRow } from './line-memory.js';
import { changesFrom, type Coverage } from './order-change.js';
import type { OrderRow } from './order-row.js';
import { afterSplits, withQuantity } from './order-splits.js';
import { changedDetailsOnly, staleFields } from './unchanged-cells.js';
import { defined, IMPORT_SOURCE, importEvent, type RowFault } from './verdict.js';

const note = phrases('sheetNote');
const rowText = phrases('sheetRow');

type Placed = EventData<'pbc.order.placed'>;

/** No event takes both a product and minutes, so the minutes follow as a change. */
export function eventsOf(
  type: 'pbc.order.placed' | 'pbc.order.changed',
  data: Partial<Pick<Placed, 'product' | 'minutes' | 'operations' | 'revision'>> & { order: string },
): PbcEvent[] {
  if (isNotBoth(data)) return [importEvent(type, data)];
  const { minutes, operations, ...first } = data;
  const revision = (data.revision ?? 0) + 1;
  return [
    importEvent(type, first),
    importEvent('pbc.order.changed', defined({ order: data.order, revision, minutes, operations })),
  ];
}

/** An order never loses its product. A new one with its own minutes gets it where it needs it. */
export function withProduct(data: Placed, line: OrderRow, current: PlacedOrder | undefined): Placed {
  if (!data.minutes) return data;
  const { besideMinutes, record, remarks } = line;
  const stored = current && termsOf(current).product;
  if (besideMinutes && (current ? stored !== undefined : besideMinutes.isKeptIfNew))
    return defined({ ...data, product: besideMinutes.product, family: besideMinutes.family });
  if (stored !== undefined) remarks.push(note.productKept);
  else if (record.values.product !== undefined) remarks.push(note.productAsFamily);
  return data;
}

const lastImportedQuantity = ({ placed, changes }: PlacedOrder): number =>
  changes.findLast(({ quantity, stamp }) => quantity !== undefined && stamp.source === IMPORT_SOURCE)
    ?.quantity ?? placed.quantity;

/** While a row's ordered quantity is as before, the order keeps its own, less any new deliveries from elsewhere. */
function editedQuantity(quantity: number, said: SaidRow, last: SaidRow | undefined): number | undefined {
  if (said.toMake === undefined || last?.toMake === undefined) return undefined;
  if (said.toMake === last.toMake) return quantity;
  const orderedIn = ({ ordered, data }: SaidRow): number | undefined => ordered ?? data?.quantity;
  if (said.layout !== last.layout || orderedIn(said) !== orderedIn(last)) return undefined;
  const moved = tidy(quantity + said.toMake - last.toMake);
  return moved > 0 ? moved : quantity;
}

/** A row beside the order that it stands for. */
export interface Comparison {
  row: OrderRow;
  /** For the units to make. */
  written: Placed;
  said: SaidRow;
  /** Undefined if every cell is to be taken as new. */
  last: SaidRow | undefined;
  covered: Coverage;
  /** Whether the sheet has a row for an order. */
  isListed: (id: string) => boolean;
}

/** The events that bring an order in line with what is new in its row. */
export function changeEvents(
  { row: { remarks }, written, said, last, covered, isListed }: Comparison,
  current: PlacedOrder,
  progress: () => OrderProgress,
  plant: OrderProgress['plant'],
): { events: PbcEvent[]; faults?: RowFault[] } {
  const terms = termsOf(current);
  const isSplit = terms.splitOff > 0;
  const left = isSplit ? afterSplits(written, progress(), isListed) : undefined;
  if (left) remarks.push(note.splitStays);
  // Putting back a quantity that a planner has lowered would open a closed order again.
  const isPutBack =
    !left && written.quantity > terms.quantity && written.quantity <= lastImportedQuantity(current);
  if (isPutBack && statusOf(current).stop?.status === 'closed') {
    remarks.push(note.closedShort);
    return { events: [] };
  }
  const knowsOfSplit = isSplit && (current.life.splits ?? []).some(({ into }) => isListed(into));
  const edited = left || knowsOfSplit ? undefined : editedQuantity(terms.quantity, said, last);
  const isQuantityKept = edited !== undefined && edited !== written.quantity;
  const wanted = left ?? (isQuantityKept ? withQuantity(written, edited) : written);
  const differences = changesFrom(terms, wanted, changedDetailsOnly(covered, said, last), plant);
  const stale: string[] = staleFields(differences, said, last);
  const kept = [...(isQuantityKept ? ['quantity'] : []), ...stale].map((field) =>
    rowText.fieldName({ field }),
  );
  if (kept.length > 0) remarks.push(note.keptHere({ fields: joined(kept, ', ') }));
  const changes: typeof differences = Object.fromEntries(
    Object.entries(differences).filter(([field]) => !stale.includes(field)),
  );
  if (Object.keys(changes).length === 0) return { events: [] };

  const { product, ...others } = changes;
  const change = check(EVENT_DATA['pbc.order.changed'], {
    order: current.id,
    revision: terms.revision + 1,
    ...others,
  });
  if (!change.ok) return { events: [], faults: change.faults };
  if (product !== undefined && product !== terms.product) remarks.push(note.productChanges);
  if (changes.quantity !== undefined && current.life.splits?.length) remarks.push(note.quantityAfterSplit);
  if (progress().phase === 'done') remarks.push(note.changesDoneOrder);
  return { events: eventsOf('pbc.order.changed', defined({ ...change.value, product })) };
}
