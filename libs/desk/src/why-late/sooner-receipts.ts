import type { AwaitedPart, RemedyScenario } from '#contracts';
import { nowOf, tidy, usableFrom } from '#production';
import type { Desk } from '../desk.js';

export type Receipts = NonNullable<RemedyScenario['expectReceipts']>;

/** Brings forward as many of a part's receipts as cover what lacks, and adds one for the rest. */
function receiptsOfPart({ state }: Desk, order: string, awaited: AwaitedPart): Receipts {
  const { part, neededIn, availableIn, receipt: named } = awaited;
  const due = Math.max(nowOf(state.timeline), neededIn);
  const { expected = [] } = state.stock.find((each) => each.part === part) ?? {};
  // Those that come before the wait ends may be meant for others.
  const late = expected
    .map((each) => ({ ...each, period: usableFrom(state.timeline, each) }))
    .filter(({ period }) => period > due && period >= (availableIn ?? Infinity))
    .sort((a, b) => Number(b.receipt === named) - Number(a.receipt === named) || a.period - b.period);
  const receipts: Receipts = [];
  let lacking = awaited.quantity;
  for (const { receipt, ordered, quantity } of named === null ? late : late.slice(0, 1)) {
    if (lacking <= 0) break;
    receipts.push({ receipt, part, quantity: ordered, due });
    lacking = tidy(lacking - quantity);
  }
  if (lacking <= 0 || (named !== null && receipts.length > 0)) return receipts;
  const receipt = `rush/${state.timeline.open}/${order}/${part}`.replaceAll(':', '-');
  const known = expected.find((each) => each.receipt === receipt);
  const quantity = tidy((known?.ordered ?? 0) + lacking);
  return [
    ...receipts,
    { receipt, part, quantity, due: known ? Math.min(due, usableFrom(state.timeline, known)) : due },
  ];
}

/**
 * The receipts that would end an order's wait.
 * @param earlier those that the desk's plant has been given already
 */
export function receiptsFor(
  desk: Desk,
  order: string,
  parts: readonly AwaitedPart[],
  earlier: Receipts = [],
): Receipts {
  const all = [...earlier, ...parts.flatMap((awaited) => receiptsOfPart(desk, order, awaited))];
  return [...new Map(all.map((each) => [each.receipt, each])).values()];
}
