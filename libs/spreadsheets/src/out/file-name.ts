import type { ExportTable } from '#contracts';
import { phrases, say } from '#language';
import { fold } from '../columns/vocabulary.js';

const sheetName = phrases('sheetName');
const text = phrases('sheetExport');

/** `orders-period-3`. It goes into an HTTP header, so a language in another script gets the English. */
export function exportName(table: ExportTable, period: number, language?: string): string {
  const name = fold(say(text.fileName({ table: sheetName[table], period }), language)).replaceAll(' ', '-');
  return /^[\w-]+$/.test(name) ? name : exportName(table, period);
}
