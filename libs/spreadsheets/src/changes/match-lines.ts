import {
  groupBy,
  isEnded,
  type PlacedOrder,
  type Placement,
  type PlantContext,
  progressOf,
  statusOf,
  termsOf,
  tidy,
} from '#production';
import { isLive } from '../values/statuses.js';
import type { LineMemory, SaidRow } from './line-memory.js';
import { countedIds, lineId } from './order-lines.js';
import type { OrderRow } from './order-row.js';

/** A line of the order, and what the sheet last said of it. */
export interface StoredLine {
  order: PlacedOrder;
  memory: LineMemory | undefined;
  last: SaidRow | undefined;
}

interface Likeness extends Partial<Pick<Placement, 'quantity' | 'due'>> {
  item: string;
  work: string;
  details: string;
  isLive: boolean;
}

type Sign = (line: Likeness) => unknown[] | undefined;

const PLAIN_SIGNS: Sign[] = [
  (line) => [line.item, line.quantity, line.due, line.work],
  (line) => [line.item, line.quantity, line.due],
  (line) => [line.item, line.due],
  (line) => [line.item, line.quantity],
  (line) => [line.item],
];

/** From the surest sign that a row is a stored line to the weakest. Lines of one product differ in size or colour. */
const SIGNS: Sign[] = [
  ...PLAIN_SIGNS.map(
    (sign): Sign =>
      (line) =>
        line.details === '' ? undefined : [sign(line), line.details],
  ),
  ...PLAIN_SIGNS,
];

const textOf = (entries: (readonly [string, string])[]): string =>
  entries
    .map((entry) => entry.join('='))
    .sort()
    .join();

function likenessOf(terms: Partial<Placement>, isLiveLine: boolean, factor = 1): Likeness {
  const minutes = Object.entries(terms.minutes ?? {}).filter(([, value]) => value > 0);
  return {
    item: terms.product ?? terms.family ?? '',
    quantity: terms.quantity,
    due: terms.due,
    work: textOf(minutes.map(([stage, value]) => [stage, (value * factor).toFixed(4)])),
    details: textOf(Object.entries(terms.details ?? {})),
    isLive: isLiveLine,
  };
}

/** Pairs the rows that have no match yet with the free lines that are like them. */
function pairAlike(
  rows: Map<number, Likeness>,
  free: Map<StoredLine, Likeness>,
  matches: (StoredLine | undefined)[],
): void {
  for (const sign of SIGNS) {
    // Of two equal lines of which one is cancelled, each must go to the row that says so.
    for (const mustAgree of [true, false]) {
      if (free.size === 0 || rows.size === 0) return;
      const keyOf = (line: Likeness): string | undefined => {
        const marks = sign(line);
        return marks && JSON.stringify([marks, mustAgree && line.isLive]);
      };
      const waiting = groupBy([...free].reverse(), ([, likeness]) => keyOf(likeness));
      waiting.delete(undefined);
      for (const [index, row] of rows) {
        const match = waiting.get(keyOf(row))?.pop()?.[0];
        if (!match) continue;
        matches[index] = match;
        rows.delete(index);
        free.delete(match);
      }
    }
  }
}

/** As a row: by what the sheet last said, since a planner may have changed the order itself. */
function likenesses(
  rows: readonly OrderRow[],
  stored: readonly StoredLine[],
): [Likeness[], Map<StoredLine, Likeness>] {
  const products = new Set(stored.map(({ order }) => termsOf(order).product));
  const ofRow = (data: Partial<Placement>, beside: string | undefined, isLiveLine: boolean): Likeness =>
    likenessOf(
      beside !== undefined && products.has(beside) ? { ...data, product: beside } : data,
      isLiveLine,
    );
  const quantities = new Set(rows.map(({ data }) => data.quantity));
  const ofLine = ({ order, last }: StoredLine): Likeness => {
    if (last?.data) return ofRow(last.data, last.product, isLive(last.intent));
    const terms = termsOf(order);
    // A sheet that does not know of a split still has the total.
    const quantity = quantities.has(terms.quantity) ? terms.quantity : tidy(terms.quantity + terms.splitOff);
    return likenessOf(
      { ...terms, quantity, minutes: terms.unitMinutes },
      !isEnded(statusOf(order).stop),
      quantity,
    );
  };
  return [
    rows.map(({ data, besideMinutes, intent }) => ofRow(data, besideMinutes?.product, isLive(intent))),
    new Map(stored.map((line) => [line, ofLine(line)])),
  ];
}

/**
 * Says which stored line each row of one order is, whatever their sequence in the file, whichever are left out, and
 * whether or not the sheet numbers them as it did before. Rows that are none of them get undefined.
 */
export function matchLines(
  id: string,
  rows: readonly OrderRow[],
  stored: readonly StoredLine[],
  isOpen: (order: PlacedOrder) => boolean,
): (StoredLine | undefined)[] {
  if (stored.length === 0) return [];
  const [alike, free] = likenesses(rows, stored);
  const matches: (StoredLine | undefined)[] = [];
  const take = (index: number, line: StoredLine | undefined): void => {
    if (line && !matches[index] && free.delete(line)) matches[index] = line;
  };
  const waiting = (isNumbered: boolean): Map<number, Likeness> =>
    new Map(
      [...alike.entries()].filter(
        ([index]) => !matches[index] && (rows[index].line !== undefined) === isNumbered,
      ),
    );

  const numbered = [...rows.entries()].flatMap(([index, { line }]) =>
    line === undefined ? [] : [[index, line] as const],
  );
  if (numbered.length > 0) {
    const counted = countedIds(
      id,
      stored.map(({ order }) => order),
    );
    const byLine = new Map(stored.map((each) => [each.memory?.line, each]));
    const byId = new Map(
      stored.flatMap((each) => (each.memory?.line === undefined ? [[each.order.id, each]] : [])),
    );
    // Where nothing is remembered, lines 1, 2, … may have had these numbers or none, but they never had 10 and 20.
    const countsFromOne = numbered.some(([, line]) => /^\d$/.test(line));
    const hadNoNumber = ({ order, memory }: StoredLine): boolean =>
      counted.has(order.id) && (memory ? memory.line === undefined : !countsFromOne);
    for (const [index, line] of numbered) {
      const sameId = byId.get(lineId(id, line));
      take(index, byLine.get(line) ?? (sameId?.memory && hadNoNumber(sameId) ? undefined : sameId));
    }
    const unnumbered = new Map([...free].filter(([line]) => hadNoNumber(line)));
    pairAlike(waiting(true), unnumbered, matches);
    for (const match of matches) if (match) free.delete(match);
    for (const [index, line] of numbered) take(index, byId.get(lineId(id, line)));
  }
  // A line that has left the book comes back only with its due. A row that is merely like it is a new delivery.
  const dues = new Set([...waiting(false).values()].map(({ item, due }) => `${item} ${due}`));
  for (const [line, { item, due }] of free)
    if (line.memory?.hasLeft && !dues.has(`${item} ${due}`)) free.delete(line);
  pairAlike(waiting(false), free, matches);
  if (rows.length !== stored.length) return matches;
  // With a row for every line, one that is like none is an open line whose product has changed.
  // A cancelled row for another product must not cancel it, though.
  const left = [...free.keys()].filter(({ order }) => isOpen(order));
  for (const [index, row] of waiting(false)) if (row.isLive || row.item === '') take(index, left.shift());
  return matches;
}

/** What to remember of the finished lines that an order's rows no longer include. */
export function linesThatLeft(
  stored: readonly StoredLine[],
  matches: readonly (StoredLine | undefined)[],
  context: PlantContext,
): [string, LineMemory][] {
  const matched = new Set(matches);
  return stored.flatMap((line): [string, LineMemory][] => {
    const { order, memory } = line;
    if (
      matched.has(line) ||
      memory?.hasLeft ||
      memory?.isMissing ||
      progressOf(context, order).phase !== 'done'
    )
      return [];
    return [[order.id, { said: [], ...memory, hasLeft: true }]];
  });
}
