import { itemsOf, type OrderSummary, type Release } from '#contracts';
import { sumOf } from '#production';
import type { FloorOrder } from './floor-order.js';
import { stagesOf } from './mishaps.js';
import type { UntidyFactory } from './untidy-factory.js';

/** What the planner said just after a roll. */
export interface Morning {
  period: number;
  releases: Release[];
  /** Those that are open for the planner or for the floor. */
  orders: Map<string, OrderSummary>;
  /** Only on the mornings on which the plan was searched. */
  search?: { dormantLoad: number; passedOver: string[] };
}

export interface TrialFigures {
  orders: number;
  /** Shares of the orders, and of the reports. */
  rates: Record<'short' | 'severalOperations' | 'rework' | 'skipping' | 'lostReports', number>;
  /** When the run ends: the orders that the floor has not finished, and those it has that are still awake. */
  unfinished: string[];
  neitherDoneNorDormant: string[];
  dormant: number;
  /** The most periods from an order's finish on the floor until it was done or dormant for good. */
  longestToSettle: number;
  /** Orders that were done, or dormant, on a morning when the floor still had units of them. */
  doneEarly: number;
  dormantEarly: number;
  /** Over the mornings on which the plan was searched: the minutes of dormant items, and those with a place in it. */
  dormantMinutes: number;
  dormantLoad: number;
  passedOver: string[];
  /** Periods between an order's real finish and the one that was expected on that morning. */
  finishError: { median: number; p90: number; withinOne: number };
  /** Of all express items while orders arrived, the share that were of finished orders and not marked dormant. */
  staleExpress: number;
  /** The same share, of the express items that are not marked dormant. */
  staleOfAwakeExpress: number;
  /** The orders in progress at the go-live, and those of them that were released, and on a list, in period 1. */
  goLive: { inProgress: number; released: number; listed: number };
}

const isDormant = ({ flags }: OrderSummary): boolean => flags.some(({ kind }) => kind === 'dormant');

const shareOf = <T>(values: readonly T[], holds: (value: T) => boolean): number =>
  values.filter(holds).length / Math.max(1, values.length);

const isFinishedBefore = (order: FloorOrder | undefined, period: number): boolean =>
  (order?.finishedIn ?? Infinity) < period;

/** An order that had no expected finish counts as infinitely wrong. */
function finishErrorOf(
  orders: readonly FloorOrder[],
  mornings: readonly Morning[],
): TrialFigures['finishError'] {
  const errors = mornings
    .flatMap(({ period, orders: said }) =>
      orders
        .filter(({ finishedIn }) => finishedIn === period)
        .map(({ id }) => Math.abs((said.get(id)?.finishPeriod ?? Infinity) - period)),
    )
    .sort((a, b) => a - b);
  const [median, p90] = [0.5, 0.9].map((share) => errors[Math.floor(share * errors.length)]);
  return { median, p90, withinOne: shareOf(errors, (error) => error <= 1) };
}

/** The last morning on which the planner had an order open and not dormant. */
const lastAwakeIn = ({ id }: FloorOrder, mornings: readonly Morning[]): number =>
  mornings.findLast(({ orders }) => {
    const said = orders.get(id);
    return said && said.status !== 'done' && !isDormant(said);
  })?.period ?? 0;

/**
 * Sets what the planner said against what the floor did.
 * @param periods those in which orders arrived; the mornings after them are of a plant that drains
 */
export function figuresOf(
  factory: UntidyFactory,
  inProgress: readonly string[],
  mornings: readonly Morning[],
  periods: number,
): TrialFigures {
  const orders = [...factory.orders.values()];
  const finished = orders.filter(({ finishedIn }) => finishedIn !== undefined);
  const [first, last] = [mornings[0], mornings[mornings.length - 1]];
  const saidTooEarly = (holds: (said: OrderSummary) => boolean): number =>
    orders.filter((order) =>
      mornings.some(({ period, orders: all }) => {
        const said = all.get(order.id);
        return said && holds(said) && !isFinishedBefore(order, period);
      }),
    ).length;
  const express = mornings.slice(0, periods).flatMap(({ period, releases }) =>
    releases
      .flatMap((release) => release.express)
      .map(({ order, dormant }) => ({
        dormant,
        isStale: !dormant && isFinishedBefore(factory.orders.get(order), period),
      })),
  );
  const searched = mornings.flatMap(({ search, releases }) => (search ? { ...search, releases } : []));
  const listedFirst = new Set(first.releases.flatMap(itemsOf).map(({ order }) => order));

  return {
    orders: orders.length,
    rates: {
      short: shareOf(finished, ({ isShort }) => isShort),
      severalOperations: shareOf(orders, ({ tasks }) => tasks.length > stagesOf(tasks).length),
      rework: shareOf(orders, ({ isReworked }) => isReworked),
      skipping: shareOf(orders, ({ tasks }) => stagesOf(tasks).length < first.releases.length),
      lostReports: factory.reports.lost / factory.reports.made,
    },
    unfinished: orders.filter(({ finishedIn }) => finishedIn === undefined).map(({ id }) => id),
    neitherDoneNorDormant: finished.filter((order) => lastAwakeIn(order, [last]) > 0).map(({ id }) => id),
    dormant: [...last.orders.values()].filter(isDormant).length,
    longestToSettle: Math.max(
      ...finished.map((order) => lastAwakeIn(order, mornings) - (order.finishedIn ?? 0)),
    ),
    doneEarly: saidTooEarly(({ status }) => status === 'done'),
    dormantEarly: saidTooEarly(isDormant),
    dormantMinutes: sumOf(
      searched.flatMap(({ releases }) => releases.flatMap(itemsOf)),
      ({ dormant, minutes }) => (dormant ? minutes : 0),
    ),
    dormantLoad: sumOf(searched, ({ dormantLoad }) => dormantLoad),
    passedOver: searched.flatMap(({ passedOver }) => passedOver),
    finishError: finishErrorOf(finished, mornings),
    staleExpress: shareOf(express, ({ isStale }) => isStale),
    staleOfAwakeExpress: shareOf(
      express.filter(({ dormant }) => !dormant),
      ({ isStale }) => isStale,
    ),
    goLive: {
      inProgress: inProgress.length,
      released: inProgress.filter((id) => first.orders.get(id)?.status === 'released').length,
      listed: inProgress.filter((id) => listedFirst.has(id)).length,
    },
  };
}
