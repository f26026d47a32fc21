import type { StockReport } from '#contracts';
import { Bill, billLinesOf, type Plant, type Stock, tidy } from '#production';
import { type OutTable, periodOrDate, tableOf } from './table.js';

/** It imports back unchanged, and as a count where On hand is overwritten. */
export function stockTable({ parts }: StockReport): OutTable {
  return tableOf('Stock', parts, [
    ['Part', ({ part }) => part],
    ['Name', ({ name }) => name],
    ['On hand', ({ onHand }) => onHand],
    ['Unit', ({ unit }) => unit],
    ['Reserved', ({ reserved }) => reserved],
    ['Expected', ({ expected }) => expected],
    ['Overdue', ({ overdue }) => overdue],
  ]);
}

/** It imports back unchanged. */
export function receiptsTable(stock: Stock): OutTable {
  const receipts = stock.flatMap(({ part, expected }) => expected.map((each) => ({ part, ...each })));
  return tableOf('Receipts', receipts, [
    ['Receipt', ({ receipt }) => receipt],
    ['Part', ({ part }) => part],
    ['Quantity', ({ ordered }) => ordered],
    ['Due', ({ due }) => periodOrDate(due)],
    ['Received', ({ ordered, quantity }) => tidy(ordered - quantity)],
  ]);
}

/** It imports back unchanged. */
export function billsTable(plant: Plant): OutTable {
  const lines = [...plant.products, ...(plant.parts ?? [])].flatMap(({ id: parent }) =>
    billLinesOf(plant, parent).map((line) => ({
      parent,
      ...line,
      part: Bill.of(plant).partOf(line.component),
    })),
  );
  return tableOf('Bills', lines, [
    ['Parent', ({ parent }) => parent],
    ['Stage', ({ stage }) => stage],
    ['Component', ({ component }) => component],
    ['Quantity', ({ quantity }) => quantity],
    ['Unit', ({ part }) => part?.unit],
    ['Component name', ({ part }) => part?.name],
    ['Lead periods', ({ part }) => part?.leadPeriods],
  ]);
}
