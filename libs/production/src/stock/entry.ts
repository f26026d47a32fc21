import { type Fault, fault, firstOf, type PbcEvent, quote } from '#contracts';
import { phrases } from '#language';
import { Bill } from '../bill.js';
import { dateFaults } from '../events/faults.js';
import type { LogEntry } from '../events/log.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { tidy } from '../units.js';
import type { Stock, StockEntry } from './stock.js';

const bill = phrases('bill');
const plantEdit = phrases('plantEdit');

export type StockEvent = Extract<PbcEvent, { type: `pbc.stock.${string}` }>;

const KINDS = {
  'pbc.stock.counted': 'counted',
  'pbc.stock.expected': 'expected',
  'pbc.stock.received': 'received',
} as const;

export function stockFaults(context: PlantContext, data: StockEvent['data'], prefix = 'data.'): Fault[] {
  const faults = 'due' in data ? dateFaults(context, `${prefix}due`, data.due) : [];
  if (Bill.of(context.plant).has(data.part)) return faults;
  return [fault(`${prefix}part`, bill.unknownPart({ name: quote(data.part) })), ...faults];
}

/** Why a plant with this stock cannot take new settings. */
export function stockEditFaults(stock: Stock, { calendar, rollMode }: Plant): Fault[] {
  const dated = stock.flatMap(({ expected }) => expected).filter(({ due }) => typeof due === 'string');
  if (calendar || rollMode === 'clock' || dated.length === 0) return [];
  const ids = dated.map(({ receipt }) => quote(receipt));
  return [fault('calendar', plantEdit.receiptsHaveDates({ receipts: firstOf(ids, 5) }))];
}

export function stockEntryOf(
  { timeline }: PlantContext,
  { type, data }: StockEvent,
  { key, at, time }: Pick<LogEntry, 'key' | 'at' | 'time'>,
): StockEntry {
  const isBeforeAll = time !== null && time < (timeline.opened.at(0)?.openedAt ?? Infinity);
  return {
    key,
    at,
    period: isBeforeAll ? 0 : timeline.periodOpenAt(time ?? undefined),
    kind: KINDS[type],
    part: data.part,
    quantity: tidy(data.quantity),
    receipt: ('receipt' in data ? data.receipt : undefined) ?? null,
    due: 'due' in data ? data.due : null,
  };
}
