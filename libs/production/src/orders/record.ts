import { sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { type Period, type Quantity, tidy } from '../units.js';
import {
  type CountedFinish,
  type FinishedUnder,
  isPlaced,
  type Order,
  type Parked,
  withLife,
} from './order.js';
import { isFinishedBy } from './finish.js';
import { parkedOf } from './parked.js';
import { type OrderProgress, progressOf } from './progress.js';
import { type Summary, summaryOf } from './summary.js';
import { workKeyOf } from './work.js';

/** An order as it is stored, with what follows from it. Nothing does until it is placed. */
export interface OrderRecord {
  order: Order;
  progress: OrderProgress | null;
  summary: Summary | null;
  parked: Parked[];
}

const unitsThrough = ({ reports }: Order, last: Period): Quantity =>
  tidy(sumOf(reports, ({ good, period }) => (period <= last ? good : 0)));

/** A period's count of finished orders is history: only a late report, or the undoing of one, corrects it. */
function countedFinishOf({ timeline }: PlantContext, progress: OrderProgress): CountedFinish | undefined {
  const { order, due, phase, finish, stop } = progress;
  const known = order.life.countedFinish;
  if (known && known.countedIn < timeline.open && known.units === unitsThrough(order, known.period))
    return known;
  const wasMade = phase === 'cancelled' && finish && stop && isFinishedBy(finish, stop.period);
  const period = wasMade ? finish.period : progress.finishedIn;
  if (period === undefined) return undefined;
  return { period, onTime: period <= due, countedIn: timeline.open, units: unitsThrough(order, period) };
}

function finishedUnderOf({ order, rules, route, amendments }: OrderProgress): FinishedUnder {
  const { terms } = amendments;
  return {
    shortfallTolerance: terms.shortfallTolerance === undefined ? rules.shortfallTolerance : 0,
    decimals: rules.decimals || undefined,
    work:
      order.lots.length === 0 ? { key: workKeyOf(terms), route: [...route], yield: rules.yield } : undefined,
  };
}

export function recordOf(context: PlantContext, given: Order): OrderRecord {
  if (!isPlaced(given)) return { order: given, progress: null, summary: null, parked: [] };
  const progress = progressOf(context, given);
  const isFinished = progress.phase === 'done' && progress.finish !== undefined;
  if (given.life.finishedUnder && !isFinished)
    return recordOf(context, withLife(given, { finishedUnder: undefined }));

  const countedFinish = countedFinishOf(context, progress);
  const finishedUnder = isFinished ? (given.life.finishedUnder ?? finishedUnderOf(progress)) : undefined;
  const order =
    (countedFinish ?? given.life.countedFinish) ? withLife(given, { countedFinish, finishedUnder }) : given;
  return { order, progress, summary: summaryOf(context, progress), parked: parkedOf(progress) };
}

/** It is planned, or will be once it is resumed. */
export const isOpen = ({ progress }: OrderRecord): boolean =>
  progress?.phase === 'open' || progress?.phase === 'held';
