/** What an import did or would do, in words. */

import type { ImportKind, ImportOptions, ImportReport, MissingOrders } from '#contracts';
import { commandText } from '../language.js';
import { exact, ifAny, sparseTable } from '../print.js';
import { heads } from '../words.js';
import { kindsWith } from './import-flags.js';
import { SHOWN_ROWS, unknownValueLines } from './reading.js';

const text = commandText('importCommand');

export function countsOf(report: ImportReport): string {
  const { dryRun, imported, created, changed, cancelled, unchanged, skipped, rejected } = report;
  return (dryRun ? text.toImport : text.imported)({
    imported,
    created,
    changed,
    cancelled,
    unchanged,
    skipped: skipped.length,
    rejected: rejected.length,
  });
}

/** Names every order, however many. */
export function missingLines({ action, orders }: MissingOrders, areEnded: boolean): string[] {
  if (orders.length === 0) return [text.noneMissing];
  return [
    (areEnded ? text.ended : text.toEnd)({ action, count: orders.length }),
    sparseTable(
      [heads.order, ifAny(heads.product), ifAny(heads.customer), heads.quantity, heads.good],
      orders.map(({ order, product, customer, quantity, good }) => [
        order,
        product,
        customer,
        exact(quantity),
        exact(good),
      ]),
      '  ',
    ),
  ];
}

/** The values that are not known, and how their meanings are kept. */
export function valueLines(
  kind: ImportKind,
  report: ImportReport,
  options: ImportOptions,
  most = SHOWN_ROWS,
): string[] {
  const unknown = report.values.filter(({ means }) => means === null);
  const maySave = kindsWith('saveAliases').includes(kind) && !options.saveAliases;
  return [
    ...unknownValueLines(report, most),
    ...(unknown.length > 0 && options.remember !== false ? [text.remembers] : []),
    ...(maySave && unknown.some((value) => value.kind === 'stage') ? [text.maySaveAliases] : []),
  ];
}
