import type { Month } from '#contracts';
import { type Day, dateOfDay } from '../calendar/days.js';
import { compareIds, groupBy, remembered, sumOf } from '../collections.js';
import { isPlaced, type Order, type Report } from '../orders/order.js';
import { progressOf } from '../orders/progress.js';
import type { Cell } from '../planning/state.js';
import type { PlantContext } from '../plant-context.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import { earningsOf, stageKeyOf } from './earnings.js';
import { finishingReports } from './finished-units.js';
import { type DatedPeriod, dayWithin } from './months.js';

/** A report, or the sum of some that are alike, with what only the event log knows of it. */
export interface NotedReport extends Report {
  operator?: string;
  reason?: string;
}

/** An order whose `reports` are those that retention has left it, and its others from the log. */
export interface ReportedOrder {
  order: Order;
  logged: NotedReport[];
}

export type MonthsWork = Pick<Month, 'finished' | 'days' | 'scrap' | 'operators' | 'droppedOrders'>;

type Unit = string | null;
type OperatorRow = Month['operators'][number];

/** What the reports of one stage and period have earned. */
interface StageEarnings {
  minutes: Minutes;
  setups: Map<OperatorRow, Minutes>;
}

const idOf = ({ source, id }: Report): string => `${source}\n${id}`;

const rowIn = <Row extends object>(rows: Map<string, Row>, key: unknown[], make: () => Row): Row =>
  remembered(rows, JSON.stringify(key), make);

/** The unit with most first. */
const amountsOf = (entries: readonly { unit: Unit; quantity: Quantity }[]): Month['finished'] =>
  [...groupBy(entries, ({ unit }) => unit)]
    .map(([unit, alike]) => ({ unit, quantity: tidy(sumOf(alike, ({ quantity }) => quantity)) }))
    .sort((a, b) => b.quantity - a.quantity || compareIds(a.unit ?? '', b.unit ?? ''));

/** Adds up the work of some periods an order at a time, so that a month's orders need not all be in memory. */
export class WorkTally {
  private readonly periods: Map<Period, DatedPeriod>;
  private readonly finished = new Map<string, { day: Day; unit: Unit; quantity: Quantity }>();
  private readonly scrap = new Map<string, Month['scrap'][number]>();
  private readonly operators = new Map<string, OperatorRow>();
  private readonly earnings = new Map<string, StageEarnings>();
  private droppedOrders = 0;

  constructor(
    private readonly context: PlantContext,
    periods: readonly DatedPeriod[],
  ) {
    this.periods = new Map(periods.map((each) => [each.period, each]));
  }

  /** The order's own rules say which of its reports count, so parked ones do not. */
  add({ order: stored, logged }: ReportedOrder): void {
    const order = { ...stored, reports: [...stored.reports, ...logged] };
    if (!isPlaced(order)) return;
    const progress = progressOf(this.context, order);
    const { unit } = progress.rules;

    for (const { period, at, good } of finishingReports(progress)) {
      const dates = this.periods.get(period);
      if (!dates || good === 0) continue;
      const day = dayWithin(dates, at, this.context.plant.timeZone);
      rowIn(this.finished, [day, unit], () => ({ day, unit, quantity: 0 })).quantity += good;
    }

    const notes = new Map(logged.map((report) => [idOf(report), report]));
    const earnings = earningsOf(progress).filter(({ report }) => this.periods.has(report.period));
    if (earnings.some(({ report }) => !notes.has(idOf(report)))) this.droppedOrders++;
    for (const { report, minutes, claimedSetup } of earnings) {
      const row = this.addReport(report, notes.get(idOf(report)), unit);
      const stage = remembered(this.earnings, stageKeyOf(report), () => ({ minutes: 0, setups: new Map() }));
      row.minutes += minutes;
      stage.minutes += minutes;
      if (claimedSetup > 0) stage.setups.set(row, (stage.setups.get(row) ?? 0) + claimedSetup);
    }
  }

  /** @param cells those of the periods, which know how many of the claimed set-ups were counted */
  totals(cells: readonly Pick<Cell, 'stage' | 'period' | 'outputMinutes'>[]): MonthsWork {
    const setups = this.countedSetups(cells);
    const byDay = groupBy(this.finished.values(), ({ day }) => day);
    const days = new Set([...this.periods.values()].flatMap(({ workingDays }) => workingDays));
    return {
      finished: amountsOf([...this.finished.values()]),
      days: [...new Set([...days, ...byDay.keys()])]
        .sort((a, b) => a - b)
        .map((day) => ({ date: dateOfDay(day), finished: amountsOf(byDay.get(day) ?? []) })),
      scrap: [...this.scrap.values()]
        .map((row) => ({ ...row, quantity: tidy(row.quantity) }))
        .sort((a, b) => b.quantity - a.quantity),
      operators: [...this.operators.values()]
        .map((row) => ({
          ...row,
          good: tidy(row.good),
          scrap: tidy(row.scrap),
          minutes: tidy(row.minutes + (setups.get(row) ?? 0)),
        }))
        .sort((a, b) => b.minutes - a.minutes),
      droppedOrders: this.droppedOrders,
    };
  }

  private addReport({ stage, good, scrap }: Report, note: NotedReport | undefined, unit: Unit): OperatorRow {
    const dropped = note === undefined;
    if (scrap > 0) {
      const reason = note?.reason?.trim() || null;
      const blank = (): Month['scrap'][number] => ({ stage, reason, dropped, unit, quantity: 0 });
      rowIn(this.scrap, [stage, reason, dropped, unit], blank).quantity += scrap;
    }
    const operator = note?.operator ?? null;
    const blank = (): OperatorRow => ({ operator, dropped, stage, unit, good: 0, scrap: 0, minutes: 0 });
    const row = rowIn(this.operators, [operator, dropped, stage, unit], blank);
    row.good += good;
    row.scrap += scrap;
    return row;
  }

  /** A family's set-up is shared by all who worked on an order that claims it. */
  private countedSetups(cells: Parameters<WorkTally['totals']>[0]): Map<OperatorRow, Minutes> {
    const byStage = groupBy(cells, stageKeyOf);
    const counted = new Map<OperatorRow, Minutes>();
    for (const [key, { minutes, setups }] of this.earnings) {
      const claimed = sumOf([...setups.values()], (each) => each);
      const output = sumOf(byStage.get(key) ?? [], (cell) => cell.outputMinutes);
      const share = Math.min(1, Math.max(0, output - minutes) / claimed);
      for (const [row, claim] of setups) counted.set(row, (counted.get(row) ?? 0) + claim * share);
    }
    return counted;
  }
}
