import type { StockReport } from '#contracts';
import { phrases } from '#language';
import { Bill, billLinesOf, type Plant, type Stock, tidy } from '#production';
import { type OutTable, periodOrDate, tableOf } from './table.js';

const sheetName = phrases('sheetName');
const header = phrases('sheetHeader');

/** It imports back unchanged, and as a count where On hand is overwritten. */
export function stockTable({ parts }: StockReport, language?: string): OutTable {
  return tableOf(
    sheetName.stock,
    parts,
    [
      [header.part, ({ part }) => part],
      [header.name, ({ name }) => name],
      [header.onHand, ({ onHand }) => onHand],
      [header.unit, ({ unit }) => unit],
      [header.reserved, ({ reserved }) => reserved],
      [header.expected, ({ expected }) => expected],
      [header.overdue, ({ overdue }) => overdue],
    ],
    language,
  );
}

/** It imports back unchanged. */
export function receiptsTable(stock: Stock, language?: string): OutTable {
  const receipts = stock.flatMap(({ part, expected }) => expected.map((each) => ({ part, ...each })));
  return tableOf(
    sheetName.receipts,
    receipts,
    [
      [header.receipt, ({ receipt }) => receipt],
      [header.part, ({ part }) => part],
      [header.quantity, ({ ordered }) => ordered],
      [header.due, ({ due }) => periodOrDate(due)],
      [header.received, ({ ordered, quantity }) => tidy(ordered - quantity)],
    ],
    language,
  );
}

/** It imports back unchanged. */
export function billsTable(plant: Plant, language?: string): OutTable {
  const lines = [...plant.products, ...(plant.parts ?? [])].flatMap(({ id: parent }) =>
    billLinesOf(plant, parent).map((line) => ({
      parent,
      ...line,
      part: Bill.of(plant).partOf(line.component),
    })),
  );
  return tableOf(
    sheetName.bills,
    lines,
    [
      [header.parent, ({ parent }) => parent],
      [header.stage, ({ stage }) => stage],
      [header.component, ({ component }) => component],
      [header.quantity, ({ quantity }) => quantity],
      [header.unit, ({ part }) => part?.unit],
      [header.componentName, ({ part }) => part?.name],
      [header.leadPeriods, ({ part }) => part?.leadPeriods],
    ],
    language,
  );
}
