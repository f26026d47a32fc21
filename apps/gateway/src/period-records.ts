import type { PeriodRecord } from '#contracts';
import {
  BankLedger,
  groupBy,
  type Minutes,
  placeOf,
  resourceIdOf,
  resourceOf,
  resourcesOf,
  tidy,
} from '#production';
import { periodTimes, type PlantReader, type StoredCell } from '#store';

type CellRecord = PeriodRecord['stages'][number];

const NOTHING_LEFT = { items: 0, expressItems: 0, expressMinutes: 0 };

function stageRecord(cell: StoredCell, balance: Minutes, now: CellRecord['now']): CellRecord {
  return {
    ...placeOf(cell),
    capacityMinutes: cell.capacityMinutes,
    workers: cell.workers,
    people: cell.people,
    workerMinutes: cell.workerMinutes,
    plannedMinutes: cell.plannedMinutes,
    outputMinutes: cell.outputMinutes,
    reportedMinutes: cell.reportedMinutes,
    adherence: cell.adherence,
    expressItems: cell.expressItems,
    expressMinutes: cell.expressMinutes,
    now,
    bankPostedMinutes: cell.bankPostedMinutes,
    bankBalanceMinutes: cell.bankPostedMinutes === null ? null : tidy(balance),
  };
}

/** The latest periods, oldest first, with the bank's running balance. */
export async function periodRecords(
  { periods, releases, counters, context }: PlantReader,
  limit: number,
): Promise<PeriodRecord[]> {
  const rows = await periods.between(counters.period - limit + 1, counters.period);
  if (rows.length === 0) return [];
  const cells = groupBy(await periods.cellsOf(rows.map(({ period }) => period)), ({ period }) => period);
  const finished = new Map((await periods.finishedFrom(rows[0].period)).map((each) => [each.period, each]));
  const settlements = new Set([
    counters.settledAfter,
    ...[...cells.values()].map(([cell]) => cell.settledAfter),
  ]);
  const position = (cell: StoredCell): number =>
    resourcesOf(context.plant).findIndex(
      ({ id, stage }) =>
        id === resourceIdOf(cell) || (stage === cell.stage && !resourceOf(context.plant, cell)),
    );
  const balances = await periods.balancesBefore(
    rows[0].period,
    cells.get(rows[0].period)?.[0].settledAfter ?? 0,
    context.plant,
  );

  const ledger = new BankLedger(context.plant, balances);
  const workLeft = await releases.workLeft();
  const nowAt = (cell: StoredCell): CellRecord['now'] =>
    cell.period === counters.period ? (workLeft.get(resourceIdOf(cell)) ?? NOTHING_LEFT) : undefined;

  return rows.map(({ period, openedAt, missed, throughput, tardiness }) => {
    const here = (cells.get(period) ?? []).sort((a, b) => position(a) - position(b));
    for (const cell of here) ledger.postAt(cell, cell.bankPostedMinutes ?? 0);
    const stages = here.map((cell) => stageRecord(cell, ledger.balanceOf(resourceIdOf(cell)), nowAt(cell)));
    const bankSettled = settlements.has(period);
    ledger.endPeriod(period, bankSettled);
    return {
      ...periodTimes(context.timeline, period),
      state: period === counters.period ? 'open' : missed ? 'missed' : 'closed',
      openedAt: openedAt.toISOString(),
      ...throughput,
      tardiness,
      finishedOrders: finished.get(period)?.finishedOrders ?? 0,
      finishedOnTime: finished.get(period)?.finishedOnTime ?? 0,
      bankSettled,
      stages,
    };
  });
}
