import type { EntityManager } from 'typeorm';
import type { PlantDocument, PlantSummary, Release, ReleaseHead } from '#contracts';
import type { Naming } from '#language';
import {
  headFiguresOf,
  namingOf,
  type Period,
  type PlacedOrder,
  type PlantState,
  type PlantContext,
  type Stock,
  type Timeline,
} from '#production';
import type { PlantRow } from './entities/plant.js';
import { ActivityLog } from './repositories/activity.js';
import { DeadLetters } from './repositories/dead-letters.js';
import { Events } from './repositories/events.js';
import { Months } from './repositories/months.js';
import { Orders } from './repositories/orders.js';
import { Periods } from './repositories/periods.js';
import { Plans } from './repositories/plans.js';
import { Previews } from './repositories/previews.js';
import { Releases } from './repositories/releases.js';
import { Sheets } from './repositories/sheets.js';
import { Standings } from './repositories/standings.js';
import { Stocks } from './repositories/stock.js';

export type PlantCounters = Omit<PlantRow, 'document'>;
export type StoredContext = PlantContext & { plant: PlantDocument };

export const isRollOwed = (
  { period, requestedPeriod, nextRollAt }: PlantCounters,
  now = new Date(),
): boolean => requestedPeriod > period || (nextRollAt !== null && nextRollAt <= now);

export const isReplanOwed = ({ inputVersion, plannedVersion }: PlantCounters): boolean =>
  inputVersion > plannedVersion;

export function periodTimes(
  timeline: Timeline,
  period: Period,
): Pick<PlantSummary, 'period' | 'startsAt' | 'endsAt'> {
  const slot = timeline.slotOf(period);
  const [startsAt, endsAt] = [slot?.startsAt, slot?.endsAt].map((at) =>
    at === undefined ? null : new Date(at).toISOString(),
  );
  return { period, startsAt, endsAt };
}

const named = ({ id, name }: { id: string; name?: string }): { id: string; name?: string } => ({ id, name });

/** One plant as one transaction sees it. */
export class PlantReader {
  readonly orders: Orders;
  readonly events: Events;
  readonly deadLetters: DeadLetters;
  readonly releases: Releases;
  readonly periods: Periods;
  readonly plans: Plans;
  readonly previews: Previews;
  readonly standings: Standings;
  readonly stocks: Stocks;
  readonly months: Months;
  readonly activity: ActivityLog;
  readonly sheets: Sheets;

  constructor(
    protected readonly manager: EntityManager,
    public counters: Readonly<PlantCounters>,
    public context: StoredContext,
  ) {
    this.orders = new Orders(manager, counters.id);
    this.events = new Events(manager, counters.id);
    this.deadLetters = new DeadLetters(manager, counters.id);
    this.releases = new Releases(manager, counters.id);
    this.periods = new Periods(manager, counters.id);
    this.plans = new Plans(manager, counters.id);
    this.previews = new Previews(manager, counters.id);
    this.standings = new Standings(manager, counters.id);
    this.stocks = new Stocks(manager, counters.id);
    this.months = new Months(manager, counters.id);
    this.activity = new ActivityLog(manager, counters.id);
    this.sheets = new Sheets(manager, counters.id);
  }

  summary(): PlantSummary {
    const { name, timeZone, rollMode, stages, polyvalent, operators, reasons, calendar } = this.context.plant;
    const { id, period, nextRollAt } = this.counters;
    return {
      id,
      name,
      timeZone,
      rollMode,
      stages: stages.map((stage) => ({
        ...named(stage),
        span: stage.span,
        centres: stage.centres?.map(named),
      })),
      people: polyvalent?.people?.map(named),
      operators,
      reasons,
      periodKind: calendar?.period,
      ...periodTimes(this.context.timeline, period),
      nextRollAt: nextRollAt?.toISOString() ?? null,
    };
  }

  naming(): Naming {
    return namingOf(this.context);
  }

  /** The head of a stage that has had no release yet. */
  blankHead(stage: string): ReleaseHead {
    const times = periodTimes(this.context.timeline, this.counters.period);
    return {
      plant: this.counters.id,
      stage,
      ...times,
      revision: 0,
      ...headFiguresOf(this.context.plant, stage, [], () => 0),
    };
  }

  release(stage: string): Promise<Release> {
    return this.releases.of(this.blankHead(stage));
  }

  async stock(): Promise<Stock> {
    return this.counters.tracksStock ? this.stocks.load() : [];
  }

  /** All that planning needs. Pass the open orders if they are at hand. */
  async state(orders?: PlacedOrder[]): Promise<PlantState & StoredContext> {
    const { period, settledAfter } = this.counters;
    return {
      ...this.context,
      orders: orders ?? (await this.orders.open()),
      capacityChanges: await this.events.capacityChangesFrom(period),
      absences: await this.events.absencesFrom(period, this.context.plant),
      stock: await this.stock(),
      cells: await this.periods.cellsOf([period]),
      bank: await this.periods.balancesBefore(period, settledAfter, this.context.plant),
      flex: (await this.plans.parts('flex'))?.flex ?? [],
    };
  }
}
