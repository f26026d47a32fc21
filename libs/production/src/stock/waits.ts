import type { Item } from '#contracts';
import { joined, mention, type Phrase, phrases } from '#language';
import { Bill } from '../bill.js';
import { groupBy, sumOf } from '../collections.js';
import { freshUnitsOf } from '../orders/lots.js';
import { flag } from '../orders/notices.js';
import type { Flag } from '../orders/order.js';
import type { OrderProgress } from '../orders/progress.js';
import { amountOf } from '../orders/quantities.js';
import type { Candidate } from '../planning/candidates.js';
import type { ProblemInput } from '../planning/problem.js';
import type { Plant } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import { netDrafts } from './drafts.js';
import { type Intake, type Netted } from './netting.js';
import { neededIn, type Reservation } from './reservation.js';
import { onHandOf, type Stock } from './stock.js';
import { copyOf, nowOf, type StockFacts, type Supplies } from './supply.js';

const text = phrases('flag');
const supplyText = phrases('supply');

/** A tracked part that is not there when a lot could use it. */
export interface PartWait {
  order: string;
  lot: number;
  state: 'draft' | 'released';
  stage: string;
  part: string;
  /** What the lot needs there, and how much of that it waits for. */
  needed: Quantity;
  quantity: Quantity;
  /** What brings the last of it, and from when that is usable. */
  source: 'receipt' | 'purchase' | 'making';
  receipt: string | null;
  isOverdue: boolean;
  arrives: Period;
  /** The stay cannot be worked in full before this period. It is past `arrives` if the part goes into a made one. */
  until: Period;
  /** The periods by which that is later than the lot could otherwise be there. */
  delay: number;
}

/** A draft lot that is planned this long after its part can be there waits for room, not for the part. */
const LONGEST_WAIT_FOR_ROOM = 12;

/** @param earliest when the stay could begin if the part were there */
function waitOf(
  netted: Netted<Intake>,
  state: PartWait['state'],
  supplies: Supplies,
  earliest: Period,
  now: Period,
): PartWait[] {
  const { intake, part, quantity: needed, lacking, uncovered, last, periodsBefore } = netted;
  const supply = supplies.get(part);
  if (!intake || !supply) return [];
  const isOrdered = uncovered > 0 && supply.orderedIn >= (last?.period ?? 0);
  const arrives = isOrdered ? supply.orderedIn : (last?.period ?? 0);
  const until = arrives > now ? arrives + periodsBefore : now;
  const delay = Math.max(0, until - Math.max(now, earliest));
  // What can be made in time needs nobody's attention, but a purchase has to be placed, and an overdue one chased.
  const isOverdue = !isOrdered && last?.isOverdue === true;
  if (delay === 0 && !isOverdue && (uncovered === 0 || supply.isMade)) return [];
  const source = !isOrdered ? 'receipt' : supply.isMade ? 'making' : 'purchase';
  const quantity = state === 'draft' && isOrdered ? uncovered : lacking;
  const receipt = isOrdered ? null : (last?.receipt ?? null);
  const { progress, lot, step } = intake;
  return [
    {
      order: progress.order.id,
      lot: lot.lot,
      state,
      stage: step.stage,
      part,
      needed,
      quantity,
      source,
      receipt,
      isOverdue,
      arrives,
      until,
      delay,
    },
  ];
}

export function releasedWaitsOf({ timeline }: PlantContext, { reserved, free }: Reservation): PartWait[] {
  return reserved
    .filter(({ lacking }) => lacking > 0)
    .flatMap((netted) => waitOf(netted, 'released', free, netted.intake?.period ?? 0, nowOf(timeline)));
}

/**
 * By order, what released lots wait for, and draft lots where a plan has them.
 * @param placed the candidates on their routes
 */
export function waitsOf(
  { state, candidates, projection }: ProblemInput,
  placed: readonly (Candidate & { finish: Period | null })[],
): Map<string, PartWait[]> {
  const { free, waits } = projection.parts;
  if (free.size === 0) return new Map();
  const now = nowOf(state.timeline);
  const places = new Map(
    placed.map(({ id, lot, finish, flow }) => [
      id,
      { lot, start: finish === null ? null : finish - flow + 1 },
    ]),
  );
  const drafts = netDrafts(
    state,
    copyOf(free),
    candidates,
    ({ id, lot }) => places.get(id) ?? { lot, start: null },
  ).flatMap((netted) => {
    const latest = Math.max(free.get(netted.part)?.orderedIn ?? now, netted.last?.period ?? now);
    const isNear = (arrives: Period): boolean => neededIn(netted, now) <= arrives + LONGEST_WAIT_FOR_ROOM;
    if (!isNear(latest) || (netted.uncovered === 0 && !netted.last)) return [];
    return waitOf(netted, 'draft', free, netted.intake?.earliest ?? 0, now).filter(({ arrives }) =>
      isNear(arrives),
    );
  });
  return groupBy([...waits, ...drafts], ({ order }) => order);
}

function causeOf({ source, receipt, isOverdue, arrives, state }: PartWait): Phrase {
  const period = mention.period('in', arrives);
  if (source === 'making') return supplyText.toMake({ period });
  if (source === 'purchase')
    return joined([supplyText.toBuy({ period }), state === 'draft' && supplyText.holdsRelease]);
  return isOverdue
    ? supplyText.overdue({ receipt: String(receipt), period: mention.period('for', arrives) })
    : supplyText.expected({ receipt: String(receipt), period });
}

/** One flag for each part that an order waits for, from the lot that waits longest. */
export function materialFlagsOf(plant: Plant, waits: readonly PartWait[]): Flag[] {
  return [...groupBy(waits, ({ part }) => part)].map(([part, own]) => {
    const wait = own.reduce((longest, each) => (each.until > longest.until ? each : longest));
    const { lot, stage, quantity } = wait;
    const amount = amountOf(quantity, Bill.of(plant).partOf(part)?.unit);
    return flag(
      'awaiting-material',
      text.awaitingMaterial({
        lot,
        amount,
        part: mention.part(part),
        stage: mention.place(stage),
        cause: causeOf(wait),
      }),
      { stage, part },
    );
  });
}

/** Tells whether an item lacks a tracked part that it would need on hand to finish. */
export function lacksParts({
  plant,
  stock,
}: StockFacts): (progress: OrderProgress, lot: number, stage: string) => boolean {
  const onHand = new Map(stock.map((each) => [each.part, onHandOf(each)]));
  const whole = Bill.of(plant);
  const bill = whole.downTo([...onHand.keys()].filter((part) => whole.componentsOf(part).length > 0));
  return ({ terms, released }, lot, stage) => {
    const steps = released.at(lot - 1)?.steps.filter((step) => step.stage === stage) ?? [];
    return bill
      .totalsAt(terms.product, stage, tidy(sumOf(steps, freshUnitsOf)))
      .some(({ component, quantity }) => quantity > Math.max(0, onHand.get(component) ?? Infinity));
  };
}

/** Whether use of stock has changed what `lacksParts` may say of some items. */
export function mayChangeLack(before: Stock, after: Stock, items: readonly Item[]): boolean {
  const [was, is] = [before, after].map((stock) => new Map(stock.map((each) => [each.part, onHandOf(each)])));
  return items.some(({ components = [] }) =>
    components.some(
      ({ component, quantity }) =>
        quantity > Math.max(0, was.get(component) ?? Infinity) !==
        quantity > Math.max(0, is.get(component) ?? Infinity),
    ),
  );
}

/**
 * Tells whether a stay has yet to begin on a tracked part. Parts are reserved for when stays begin, so a lot that got
 * ahead of its own would take those of another.
 */
export function waitsForItsStay(
  plant: Plant,
  stock: Stock,
): (stay: Pick<Intake, 'progress' | 'step'>) => boolean {
  const tracked = new Set(stock.map(({ part }) => part));
  return ({ progress, step }) =>
    tracked.size > 0 &&
    step.good + step.scrap === 0 &&
    Bill.of(plant)
      .needsAt(progress.terms.product, step.stage)
      .some(({ component }) => tracked.has(component));
}
