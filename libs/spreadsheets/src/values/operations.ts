import { type Decimal, numberReadings, plainNumber, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { type ByStage, scaledOperations, type Operation, tidy } from '#production';

const cellFault = phrases('sheetCell');

const STEP = /\s*("(?:[^"]|"")*"|[^=;\n]+)\s*=([^=;\n]+)(?:[;\n]\s*|$)/gy;

const idText = (id: string): string => (/[=;"]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);

/** A stage's operations in one cell: `close=4; hem=2.5`. */
export const operationsText = (operations: readonly Operation[]): string =>
  operations.map(({ id, minutes }) => `${idText(id)}=${plainNumber(minutes)}`).join('; ');

/** No spreadsheet program rewrites a number within a text, so the file's decimal mark only settles a doubt. */
export function readOperations(text: string, decimal: Decimal | undefined): Operation[] | { fault: Phrase } {
  const unreadable = { fault: cellFault.notOperations({ text: quote(text) }) };
  const operations: Operation[] = [];
  let length = 0;
  for (const [step, id, written] of text.matchAll(STEP)) {
    const readings = numberReadings(written.trim());
    const { point = readings.comma, comma = readings.point } = readings;
    if (point === undefined) return unreadable;
    const minutes = point === comma ? point : decimal && readings[decimal];
    if (minutes === undefined)
      return {
        fault: cellFault.unclearMinutes({ text: quote(written.trim()), one: point, other: comma ?? point }),
      };
    operations.push({ id: /^"(.*)"$/s.exec(id)?.[1].replaceAll('""', '"') ?? id.trim(), minutes });
    length += step.length;
  }
  return length === text.length ? operations : unreadable;
}

/** A sheet of orders has totals, and the stored order has minutes by the unit. */
export const operationsTimes = (
  operations: ByStage<Operation[]> | undefined,
  factor: number,
): Record<string, Operation[]> => scaledOperations(operations ?? {}, factor, tidy);
