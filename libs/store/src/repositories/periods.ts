import { Between } from 'typeorm';
import {
  BankLedger,
  type ByStage,
  type Cell,
  type Minutes,
  type OpenedPeriod,
  type Period,
  type Plant,
  REMEMBERED_PERIODS,
} from '#production';
import { upsertRows } from '../bulk.js';
import { CellRow, PeriodRow } from '../entities/period.js';
import { PlantRepository } from './repository.js';

export type StoredCell = Cell & Pick<CellRow, 'settledAfter'>;
export type StoredPeriod = Omit<PeriodRow, 'plant'>;

export interface Finished {
  period: Period;
  finishedOrders: number;
  finishedOnTime: number;
}

const cellOf = ({ plant, centre, people, absent, setups, ...cell }: CellRow): StoredCell => ({
  ...cell,
  ...(centre && { centre }),
  ...(people && { people }),
  ...(absent && { absent }),
  ...(setups && { setups }),
});

export class Periods extends PlantRepository {
  between(first: Period, last: Period): Promise<StoredPeriod[]> {
    const where = { plant: this.plant, period: Between(first, last) };
    return this.manager.find(PeriodRow, { where, order: { period: 'ASC' } });
  }

  async remembered(open: Period): Promise<OpenedPeriod[]> {
    const rows = await this.between(open - REMEMBERED_PERIODS + 1, open);
    return rows.map(({ period, openedAt, slot }) => ({ period, openedAt: openedAt.getTime(), slot }));
  }

  save(periods: readonly StoredPeriod[]): Promise<void> {
    return upsertRows(
      this.manager,
      PeriodRow,
      periods.map((period) => ({ ...period, plant: this.plant })),
    );
  }

  async cellsOf(periods: readonly Period[]): Promise<StoredCell[]> {
    if (periods.length === 0) return [];
    const rows = await this.rows<CellRow>(
      'SELECT * FROM cells WHERE plant = $1 AND period = ANY($2)',
      periods,
    );
    return rows.map(cellOf);
  }

  saveCells(cells: readonly StoredCell[]): Promise<void> {
    return upsertRows(
      this.manager,
      CellRow,
      cells.map((cell) => ({ ...cell, plant: this.plant, centre: cell.centre ?? '' })),
    );
  }

  async replaceCells(period: Period, cells: readonly StoredCell[]): Promise<void> {
    await this.rows('DELETE FROM cells WHERE plant = $1 AND period = $2', period);
    await this.saveCells(cells);
  }

  /** Each resource's bank balance before a period, summed from the ledger so that late hours correct it. */
  async balancesBefore(period: Period, settledAfter: Period, plant: Plant): Promise<ByStage<Minutes>> {
    if (!plant.hoursBank) return {};
    const posted = await this.rows<{ stage: string; centre: string; minutes: Minutes | null }>(
      'SELECT stage, centre, sum("bankPostedMinutes") AS minutes FROM cells WHERE plant = $1 AND period > $2 AND period < $3 GROUP BY stage, centre',
      settledAfter,
      period,
    );
    const ledger = BankLedger.since(plant, settledAfter);
    for (const { stage, centre, minutes } of posted)
      ledger.postAt({ stage, centre: centre || undefined }, minutes ?? 0);
    return ledger.balances;
  }

  finishedFrom(first: Period): Promise<Finished[]> {
    return this.rows<Finished>(
      `SELECT "finishedIn" AS period, count(*) AS "finishedOrders", count(*) FILTER (WHERE "finishedOnTime") AS "finishedOnTime"
       FROM orders WHERE plant = $1 AND "finishedIn" >= $2 GROUP BY 1`,
      first,
    );
  }
}
