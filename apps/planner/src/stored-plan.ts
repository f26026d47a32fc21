import { isDeepStrictEqual } from 'node:util';
import {
  EPSILON,
  hashOf,
  type PlacedOrder,
  problemHashOf,
  type Schedule,
  type PlanningInput,
  tidy,
} from '#production';
import { periodTimes, type StoredPlan } from '#store';

export function storedPlanOf(
  planning: PlanningInput,
  schedule: Schedule,
  bound: number,
  documentId: string,
): StoredPlan {
  const { timeline, plant } = planning.state;
  const { lots, cells, flex, unplannable, tardiness, draftTardiness, lateOrders, movedLots } = schedule;
  const body = {
    periods: [...new Set(cells.map(({ period }) => period))].map((period) => periodTimes(timeline, period)),
    cells,
    workers: flex
      .filter(({ workers }) => workers > 0)
      .map(({ stage, centre, period, workers, people }) => ({
        stage,
        centre,
        period,
        count: workers,
        people,
      })),
    unplannable,
  };
  const figures = {
    period: timeline.open,
    method: plant.method,
    tardiness,
    draftTardiness,
    bound: tidy(Math.min(bound, draftTardiness)),
    optimal: draftTardiness - bound <= EPSILON,
    openOrders: planning.openOrders.length,
    lateOrders,
  };
  const loads = [...schedule.loads].map(([key, inCell]): [string, [number, number][]] => [
    key,
    inCell.filter(([, minutes]) => minutes > 0).map(([lot, minutes]) => [lot, tidy(minutes)]),
  ]);
  return {
    head: { ...figures, movedLots, revision: 0, madeAt: new Date().toISOString() },
    body,
    lots,
    loads: Object.fromEntries(loads),
    flex: [...planning.state.flex],
    documentId,
    problemHash: problemHashOf(planning),
    contentHash: hashOf([figures, body, lots]),
  };
}

const areAlike = <T>(a: readonly T[] = [], b: readonly T[] = [], isAlike: (a: T, b: T) => boolean): boolean =>
  a.length === b.length && a.every((each, index) => isAlike(each, b[index]));

/** Nothing differs but, it may be, the outlook. */
export const isOnlyMoved = (a: PlacedOrder, b: PlacedOrder | undefined): boolean =>
  b !== undefined &&
  areAlike(a.life.idle, b.life.idle, isDeepStrictEqual) &&
  areAlike(a.lots, b.lots, (x, y) => x.quantity === y.quantity && isDeepStrictEqual(x.delays, y.delays));

/** In all that a plan can change. Field by field, since this runs for every order at every replan. */
const isPlannedAlike = (a: PlacedOrder, b: PlacedOrder): boolean =>
  a.outlook?.finishPeriod === b.outlook?.finishPeriod &&
  areAlike(
    a.outlook?.drafts,
    b.outlook?.drafts,
    (x, y) => x.lot === y.lot && x.finish === y.finish && isDeepStrictEqual(x.route, y.route),
  ) &&
  areAlike(a.outlook?.flags, b.outlook?.flags, isDeepStrictEqual) &&
  isOnlyMoved(a, b);

/** @param all true after an edit of the plant, which may change any order's due period or flags */
export function differing(
  orders: readonly PlacedOrder[],
  stored: readonly PlacedOrder[],
  all: boolean,
): PlacedOrder[] {
  const before = new Map(stored.map((order) => [order.id, order]));
  return orders.filter((order) => {
    const known = before.get(order.id);
    return all || !known || !isPlannedAlike(order, known);
  });
}
