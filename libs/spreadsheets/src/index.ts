export { OrderImport } from './changes/orders.js';
export { judgeProducts } from './changes/products.js';
export { type LoadReports, ReportImport } from './changes/reports.js';
export { IMPORT_SOURCE, refuseIfUnsettled, reportOf, type Verdict } from './changes/verdict.js';
export * from './out/tables.js';
export { writeTables } from './out/write.js';
export { type LocalShop, readSheet, type Sheet } from './read-sheet.js';
export type { SheetRecord } from './rows/records.js';
export { SheetThreads } from './threads.js';
