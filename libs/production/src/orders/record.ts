import type { PlantContext } from '../plant-context.js';
import type { Period } from '../units.js';
import { cutShortIn, earlierFinishOf, settledFinishOf, unitsThrough } from './counted-finish.js';
import {
  type CountedFinish,
  type FinishedUnder,
  isPlaced,
  type Order,
  type Parked,
  type PlacedOrder,
  withLife,
} from './order.js';
import { hasFraction } from './counting-reports.js';
import { isFinishedBy } from './finish.js';
import { parkedOf } from './parked.js';
import { isOpenPhase } from './phase.js';
import { isMade, type OrderProgress, progressOf } from './progress.js';
import { type Summary, summaryOf } from './summary.js';
import { wholeWorkKeyOf } from './work.js';

/** An order as it is stored, with what follows from it. Nothing does until it is placed. */
export interface OrderRecord {
  order: Order;
  progress: OrderProgress | null;
  summary: Summary | null;
  parked: Parked[];
}

function countedFinishOf(progress: OrderProgress, open: Period, earliest: Period): CountedFinish | undefined {
  const { order, due, phase, finish, stop, good } = progress;
  const settled = settledFinishOf(order, open);
  if (settled) return settled;
  const wasMade = phase === 'cancelled' && finish && stop && isFinishedBy(finish, stop.period);
  const finishedIn = wasMade ? finish.period : progress.finishedIn;
  if (finishedIn === undefined) return undefined;
  const period = Math.max(finishedIn, cutShortIn(progress, good), earliest);
  return { period, onTime: finishedIn <= due, countedIn: open, units: unitsThrough(order, period) };
}

/** Settings that it has kept are among its rules and its route, so it goes on keeping them. */
function finishedUnderOf({ order, rules, route, amendments }: OrderProgress): FinishedUnder {
  const { terms } = amendments;
  return {
    shortfallTolerance: terms.shortfallTolerance === undefined ? rules.shortfallTolerance : 0,
    work:
      order.lots.length === 0
        ? { key: wholeWorkKeyOf(terms), route: [...route], yield: rules.yield }
        : undefined,
  };
}

/** @param earliest the first period that may count the order as finished, if it was not before */
export function recordOf(context: PlantContext, given: Order, earliest: Period = 0): OrderRecord {
  if (!isPlaced(given)) return { order: given, progress: null, summary: null, parked: [] };
  return recordWith(context, given, progressOf(context, given), earliest);
}

/** For a caller that has worked out the order's progress already. */
export function recordWith(
  context: PlantContext,
  given: PlacedOrder,
  progress: OrderProgress,
  earliest: Period = 0,
): OrderRecord {
  const { life } = given;
  const { open } = context.timeline;
  const countedFinish = countedFinishOf(progress, open, earliest);
  const earlier = earlierFinishOf(given, open);
  const correctedFinish =
    earlier && earlier !== countedFinish ? { finish: earlier, correctedIn: open } : undefined;
  const finishedUnder = isMade(progress) ? finishedUnderOf(progress) : undefined;
  const decimals =
    progress.rules.decimals > 0 && progress.counts.sent.some(hasFraction)
      ? progress.rules.decimals
      : undefined;
  const order =
    (countedFinish ??
    decimals ??
    life.countedFinish ??
    life.correctedFinish ??
    life.finishedUnder ??
    life.decimals)
      ? withLife(given, { countedFinish, correctedFinish, finishedUnder, decimals })
      : given;
  return { order, progress, summary: summaryOf(context, progress), parked: parkedOf(context, progress) };
}

export const isOpen = ({ progress }: OrderRecord): boolean => isOpenPhase(progress?.phase);
