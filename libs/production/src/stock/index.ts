export { type DraftIntake, netDrafts, withParts } from './drafts.js';
export * from './entry.js';
export { type BillHistory, billsReplaced, type FormerBill, partsTakenBy } from './former-bills.js';
export * from './ledger.js';
export { type Intake, type Netted, nettingBillOf } from './netting.js';
export * from './report.js';
export { neededIn, type Reservation } from './reservation.js';
export {
  type ExpectedReceipt,
  isOfPurchase,
  onHandOf,
  type PartStock,
  type Stock,
  type StockEntry,
  withEntries,
} from './stock.js';
export { copyOf, nowOf, type Supplies, usableFrom } from './supply.js';
export * from './use.js';
export type { PartWait } from './waits.js';
