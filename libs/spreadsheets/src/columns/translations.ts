/** An export must import back in any language, so imports learn its words from the installed catalogues. */

import type { ImportKind } from '#contracts';
import { languages, type Phrase, phrases, say } from '#language';
import { keyOf, SHEET_NAMES } from './vocabulary.js';

const header = phrases('sheetHeader');
const sheetName = phrases('sheetName');

const ROUTING = [header.centres, header.maxLot, header.lotMultiple];
const DUE = [header.due, header.dueDate, header.duePeriod];

/** Each kind learns only its own: Name is an order's id in frePPLe, but Nome in a sheet of orders is not. */
const HEADERS_OF: Record<ImportKind, Phrase[]> = {
  orders: [
    header.order,
    header.line,
    header.product,
    header.quantity,
    ...DUE,
    header.customer,
    header.status,
    header.weight,
    header.earliestStart,
    header.pinned,
    header.shortfallTolerance,
    header.family,
    ...ROUTING,
  ],
  products: [
    header.product,
    header.name,
    header.family,
    header.unit,
    header.decimals,
    header.yield,
    header.shortfallTolerance,
    ...ROUTING,
  ],
  reports: [
    header.order,
    header.line,
    header.product,
    header.stage,
    header.centre,
    header.operation,
    header.operator,
    header.good,
    header.quantity,
    header.scrap,
    header.lot,
    header.period,
    header.date,
    header.report,
  ],
  stock: [header.part, header.onHand, header.quantity, header.date],
  receipts: [
    header.receipt,
    header.line,
    header.part,
    header.quantity,
    ...DUE,
    header.received,
    header.status,
  ],
  bills: [
    header.parent,
    header.stage,
    header.component,
    header.quantity,
    header.unit,
    header.componentName,
    header.leadPeriods,
  ],
};

export const inEveryLanguage = (phrase: Phrase): string[] =>
  languages().map((language) => say(phrase, language));

/** The English of each phrase, by its key in every language. */
export function englishByKey(some: readonly Phrase[]): Map<string, string> {
  return new Map(
    some.flatMap((phrase) => inEveryLanguage(phrase).map((said) => [keyOf(said), say(phrase)] as const)),
  );
}

export const headersOfKind = (kind: ImportKind): Map<string, string> => englishByKey(HEADERS_OF[kind]);

export const isSaying = (phrase: Phrase, text: string): boolean => englishByKey([phrase]).has(keyOf(text));

export const isSheetOf = (kind: ImportKind, name: string | null): boolean =>
  SHEET_NAMES[kind].test(keyOf(name ?? '')) || isSaying(sheetName[kind], name ?? '');

export const isOwnExport = (headers: readonly string[]): boolean =>
  languages().some((language) =>
    [header.status, header.shortfall].every((name) => headers.includes(say(name, language))),
  );
