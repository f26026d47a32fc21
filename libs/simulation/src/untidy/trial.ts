import type { PlantPort } from '../plant-port.js';
import { dormantLoadOf, passedOverOf } from './plan-checks.js';
import type { PlantView } from './plant-view.js';
import { figuresOf, type Morning, type TrialFigures } from './trial-figures.js';
import { type UntidyDesign, UntidyFactory } from './untidy-factory.js';

export interface TrialSettings {
  seed: number;
  /** Those in which orders arrive. */
  periods: number;
  /** The plan is searched cell by cell on one morning in so many, which takes many requests. */
  searchEvery: number;
}

/** After the last arrival the floor has this long to finish. The planner then has this long to fall quiet. */
const DRAIN_PERIODS = 60;
const SETTLING_PERIODS = 15;

async function lookAt(
  factory: UntidyFactory,
  view: PlantView,
  period: number,
  isSearched: boolean,
): Promise<Morning> {
  const [releases, open] = await Promise.all([factory.releases(), view.openOrders()]);
  const orders = new Map(open.map((summary) => [summary.order, summary]));
  for (const { id, finishedIn } of factory.orders.values())
    if (finishedIn === undefined && !orders.has(id)) orders.set(id, await view.order(id));
  if (!isSearched) return { period, releases, orders };
  const search = {
    dormantLoad: await dormantLoadOf(view, releases),
    passedOver: await passedOverOf(view, open, period),
  };
  return { period, releases, orders, search };
}

/** Takes a new plant live on an untidy floor, runs it, lets it drain, and says how true the planner stayed. */
export async function runTrial(
  port: PlantPort,
  view: PlantView,
  design: UntidyDesign,
  { seed, periods, searchEvery }: TrialSettings,
): Promise<TrialFigures> {
  const factory = new UntidyFactory(port, design, seed);
  await factory.goLive();
  const inProgress = [...factory.orders.values()].filter(({ isBegun }) => isBegun).map(({ id }) => id);
  const mornings: Morning[] = [];
  for (let end = periods; mornings.length < end;) {
    const period = await port.roll();
    mornings.push(await lookAt(factory, view, period, period % searchEvery === 0));
    if (period <= periods) await factory.takeOrders(period);
    const isBusy = [...factory.orders.values()].some(({ finishedIn }) => finishedIn === undefined);
    if (isBusy && period <= periods + DRAIN_PERIODS) end = period + SETTLING_PERIODS;
    await factory.work();
  }
  return figuresOf(factory, inProgress, mornings, periods);
}
