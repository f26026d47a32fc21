import { type AwaitedPart, rounded } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import { Bill, compareIds, EPSILON, groupBy, type Period, type Plant, sumOf, tidy } from '#production';
import type { Seating } from '#solver';
import type { Desk } from './desk.js';
import { entryOf, type PlacedLot } from './placed-lot.js';

const text = phrases('deskWords');

/** A quantity of a tracked part that is used, or that arrives if it is negative. */
export interface Use {
  part: string;
  period: Period;
  quantity: number;
}

export const usesOf = ({ planning }: Desk, lot: PlacedLot): Use[] =>
  (lot.candidate.problemOrder.uses ?? []).map(({ part, stage, quantity, periodsBefore = 0 }) => ({
    part,
    quantity,
    period: Math.max(planning.firstPeriod, entryOf(lot, stage) - periodsBefore),
  }));

/** What the draft takes of a part, but for one order, and with the moves that make way for that one. */
export function usesByOthers(desk: Desk, part: string, order: string, seating?: Seating): Use[] {
  return desk.usersOf(part).flatMap((candidate) => {
    const lot = candidate.progress.order.id === order ? undefined : desk.placed(candidate, seating);
    return lot ? usesOf(desk, lot).filter((use) => use.part === part) : [];
  });
}

export interface Deficit {
  /** The most by which use is ahead of supply, but no more than the order's own. */
  quantity: number;
  from: Period;
  /** The period of the receipt that ends it for good, if one does. */
  until: Period | undefined;
}

/** Where an order's use of one part, beside that of others, passes stock and receipts before a period. */
export function deficitOf(desk: Desk, own: Use[], others: Use[], before = Infinity): Deficit | undefined {
  const { stock = 0, receipts = [] } = desk.partOf(own[0].part) ?? {};
  const arrivals = receipts.map(({ period, quantity }) => ({
    period: period + desk.shift,
    quantity: -quantity,
  }));
  const changes = [...arrivals, ...others, ...own]
    .filter(({ period }) => period < before)
    .sort((a, b) => a.period - b.period);
  const first = Math.min(...own.map(({ period }) => period));
  const most = sumOf(own, ({ quantity }) => quantity);
  let lacking = -stock;
  let deficit: Deficit | undefined;
  for (const [index, { period, quantity }] of changes.entries()) {
    lacking += quantity;
    if (period < first || changes.at(index + 1)?.period === period) continue;
    if (lacking > EPSILON) {
      const deepest = Math.max(deficit?.quantity ?? 0, tidy(Math.min(most, lacking)));
      deficit = { quantity: deepest, from: deficit?.from ?? period, until: undefined };
    } else if (deficit) deficit.until ??= period;
  }
  return deficit;
}

/** What keeps an order from these uses of one part, if anything does. */
export function awaitedPartOf(desk: Desk, own: Use[], others: Use[]): AwaitedPart | undefined {
  const { part } = own[0];
  const bought = (desk.partOf(part)?.purchaseFrom ?? Infinity) + desk.shift;
  const deficit = deficitOf(desk, own, others, bought + 1);
  const early = deficitOf(desk, own, others, bought);
  if (!early) return undefined;
  const until = early.until ?? deficit?.until;
  const neededIn = Math.max(...own.map(({ period }) => period).filter((period) => period <= early.from));
  const { sources = [] } = desk.planning.projection.parts.free.get(part) ?? {};
  const receipt =
    sources.findLast(({ period, quantity }) => period === until && quantity > 0)?.receipt ?? null;
  const availableIn = until ?? (bought === Infinity ? null : bought);
  return { part, quantity: early.quantity, neededIn, availableIn, receipt };
}

const lastToComeFirst = (a: AwaitedPart, b: AwaitedPart): number =>
  (b.availableIn ?? Number.MAX_VALUE) - (a.availableIn ?? Number.MAX_VALUE) || compareIds(a.part, b.part);

/** Each part once, with all that lacks of it. The last to come is first. */
export const byPart = (waits: readonly AwaitedPart[]): AwaitedPart[] =>
  [...groupBy(waits.toSorted(lastToComeFirst), ({ part }) => part).values()].map((same) => ({
    ...same[0],
    quantity: tidy(sumOf(same, ({ quantity }) => quantity)),
    neededIn: Math.min(...same.map(({ neededIn }) => neededIn)),
  }));

/** Such as "2.5 m² of leather". */
export function amountOf(plant: Plant, { part, quantity }: Pick<Use, 'part' | 'quantity'>): Phrase {
  const [amount, unit] = [
    { quantity: rounded(quantity, 6), part: mention.part(part) },
    Bill.of(plant).partOf(part)?.unit,
  ];
  return unit ? text.amountInUnit({ ...amount, unit }) : text.amount(amount);
}

const NAMED_PARTS = 3;

/** The first few, and how many more there are. */
export function describeParts<T>(parts: readonly T[], describe: (part: T) => Phrase): Phrase {
  const more = parts.length - NAMED_PARTS;
  return joined(
    [...parts.slice(0, NAMED_PARTS).map(describe), more > 0 && text.moreParts({ count: more })],
    '; ',
  );
}

/** What follows "It waits for". */
export function describeAwaited(plant: Plant, parts: readonly AwaitedPart[]): Phrase {
  const describe = (awaited: AwaitedPart): Phrase => {
    const { part, availableIn, receipt } = awaited;
    const amount = amountOf(plant, awaited);
    if (availableIn === null) return text.broughtByNothing({ amount });
    const period = mention.period('in', availableIn);
    if (receipt !== null) return text.broughtByReceipt({ amount, receipt, period });
    const isMade = Bill.of(plant).componentsOf(part).length > 0;
    return (isMade ? text.broughtByMaking : text.broughtByPurchase)({ amount, period });
  };
  return describeParts(parts, describe);
}
