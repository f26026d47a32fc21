import type { AwaitedPart, RemedyScenario } from '#contracts';
import type { Desk } from '../desk.js';
export type Receipts = NonNullable<RemedyScenario['expectReceipts']>;
export function receiptsFor(
  _desk: Desk,
  _order: string,
  _parts: readonly AwaitedPart[],
  earlier: Receipts = [],
): Receipts {
  return earlier;
}
