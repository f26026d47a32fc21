import type { EventData } from '#contracts';
import {
  atStage,
  type ByStage,
  foldedName,
  givesMinutes,
  mapStages,
  type Operation,
  type Plant,
  productOf,
  quantityRulesOf,
  type Terms,
} from '#production';
import { tidyText } from '../file/grid.js';
import { dateReadings } from '../values/dates.js';
import { operationsTimes } from '../values/operations.js';
import { onOneLine, type Value } from '../values/read-cell.js';
import { withoutLocalTime } from './order-row.js';
import { routingChanges, type RoutingCoverage } from './routing.js';
import { overlaid } from './verdict.js';

type Placed = EventData<'pbc.order.placed'>;
export type Changes = Omit<EventData<'pbc.order.changed'>, 'order' | 'revision' | 'reason'>;

/** Which fields a sheet has columns for. It says nothing of the others, so they stay as they are. */
export interface Coverage {
  fields: ReadonlySet<string | null>;
  minutes: readonly string[];
  leadMinutes: readonly string[];
  operations: readonly string[];
  details: readonly string[];
  routing: RoutingCoverage;
}

const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 + 1e-9 * Math.abs(a);

function isSameByStage(a: ByStage<number>, b: ByStage<number>, blank: number): boolean {
  const stages = [...Object.keys(a), ...Object.keys(b)];
  return stages.every((stage) => isNear(atStage(a, stage) ?? blank, atStage(b, stage) ?? blank));
}

function isSameOperations(a: ByStage<Operation[]>, b: ByStage<Operation[]>): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every((stage) => {
    const [some, others] = [atStage(a, stage) ?? [], atStage(b, stage) ?? []];
    const isSame = ({ id, minutes }: Operation, at: number): boolean =>
      id === others[at].id && isNear(minutes, others[at].minutes);
    return some.length === others.length && some.every(isSame);
  });
}

/** A stored period or date as a cell that holds it is read. An event may spell one moment in several ways. */
const asRead = (stored: Value | null | undefined): Value | null =>
  typeof stored === 'string' ? (dateReadings(stored).dmy ?? stored) : (stored ?? null);

function workChanges(terms: Terms, row: Placed, covered: Coverage): Changes {
  const changes: Changes = {};
  const isOtherProduct = row.product !== undefined && row.product !== terms.product;
  if (isOtherProduct) changes.product = row.product;
  // Stored minutes follow the quantity, while the sheet's are totals.
  const totals = mapStages((!isOtherProduct && terms.unitMinutes) || {}, (each) => each * row.quantity);
  const minutes = overlaid(totals, covered.minutes, row.minutes);
  const givesUpProductTimes =
    terms.product !== undefined &&
    !terms.unitMinutes &&
    covered.fields.has('product') &&
    row.product === undefined;
  if (givesUpProductTimes || !isSameByStage(minutes, totals, 0)) {
    // The product again is what takes an order's own minutes away.
    if (row.product !== undefined && !givesMinutes({ minutes })) changes.product = row.product;
    else changes.minutes = minutes;
  }
  const stored = isOtherProduct ? undefined : terms.unitOperations;
  const following = operationsTimes(stored, row.quantity);
  const operations = overlaid(following, covered.operations, row.operations);
  // New minutes drop their stages' operations, unless these are given again.
  const isRepeated = changes.minutes && Object.keys(operations).length > 0;
  if (isRepeated || !isSameOperations(operations, following)) changes.operations = operations;

  const leadMinutes = overlaid(terms.leadMinutes, covered.leadMinutes, row.leadMinutes);
  if (!isSameByStage(leadMinutes, terms.leadMinutes ?? {}, -1)) changes.leadMinutes = leadMinutes;
  return changes;
}

function detailChanges({ details: stored = {} }: Terms, row: Placed, covered: Coverage): Changes {
  const details = new Map(Object.entries(stored));
  const uncovered = [...details.keys()].filter((name) => !covered.details.includes(name));
  let isChanged = false;
  for (const header of covered.details) {
    // Case does not matter in a header, so COLOUR is not a second detail beside colour.
    const alike = details.has(header)
      ? header
      : uncovered.find((name) => foldedName(name) === foldedName(header));
    const [name, text] = [alike ?? header, atStage(row.details, header) ?? ''];
    if (text === onOneLine(tidyText(details.get(name) ?? ''))) continue;
    isChanged = true;
    if (text === '') details.delete(name);
    else details.set(name, text);
  }
  return isChanged ? { details: Object.fromEntries(details) } : {};
}

/** The fields in which a row differs from the order as it stands. A blank cell asks for the default. */
export function changesFrom(terms: Terms, row: Placed, covered: Coverage, plant: Plant): Changes {
  const changes: Changes = {
    ...workChanges(terms, row, covered),
    ...detailChanges(terms, row, covered),
    ...routingChanges(terms, row, covered.routing),
  };
  const has = (field: string): boolean => covered.fields.has(field);
  if (row.quantity !== terms.quantity) changes.quantity = row.quantity;
  if (row.due !== withoutLocalTime(asRead(terms.due))) changes.due = row.due;
  if (has('customer') && (row.customer ?? '') !== (terms.customer ?? ''))
    changes.customer = row.customer ?? '';
  if ((has('weight') || has('priority')) && !isNear(row.weight ?? 1, terms.weight))
    changes.weight = row.weight ?? 1;
  const { earliestStart = null, pinned = null } = row;
  if (has('earliestStart') && earliestStart !== asRead(terms.earliestStart))
    changes.earliestStart = earliestStart;
  if (has('pinned') && pinned !== withoutLocalTime(asRead(terms.pinned))) changes.pinned = pinned;

  // No event removes an order's own tolerance or family, so each is set to what its product would give.
  if (has('shortfallTolerance') && (row.shortfallTolerance ?? terms.shortfallTolerance) !== undefined) {
    const { shortfallTolerance } = quantityRulesOf(plant, row);
    if (shortfallTolerance !== terms.shortfallTolerance) changes.shortfallTolerance = shortfallTolerance;
  }
  const isFamilyDropped = terms.family !== undefined && (has('family') || changes.product !== undefined);
  const productFamily =
    row.product === undefined ? undefined : (productOf(plant, row.product)?.family ?? row.product);
  const family =
    row.family ?? (isFamilyDropped && typeof productFamily === 'string' ? productFamily : undefined);
  if (family !== undefined && family !== terms.family) changes.family = family;
  return changes;
}
