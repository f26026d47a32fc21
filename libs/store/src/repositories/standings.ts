import type { OrderStatus } from '#contracts';
import type { ComparedOrder, Period, Standing } from '#production';
import type { StandingsRow } from '../entities/standing.js';
import { PlantRepository } from './repository.js';

type Taken = Pick<StandingsRow, 'period' | 'takenAt'>;

interface ComparedRow extends Standing {
  order: string;
  closed: boolean;
  statusBefore: OrderStatus | null;
  finishBefore: Period | null;
  wasLate: boolean;
  wasPlaced: boolean;
}

/** By the time `$3`, whatever time its sender gave. Retention drops the events only of orders that had ended long before it. */
const WAS_PLACED = `(folded IS NOT NULL
  OR (life->'origin'->>'order' IS NOT NULL AND NOT EXISTS (
    SELECT FROM events WHERE plant = $1 AND "order" = life->'origin'->>'order' AND "receivedAt" >= $3
      AND source = life->'origin'->'split'->>'source' AND events.id = life->'origin'->'split'->>'id'
    OFFSET 0
  ))
  OR EXISTS (
    SELECT FROM events WHERE plant = $1 AND "order" = present.id AND type = 'pbc.order.placed' AND "receivedAt" < $3
    OFFSET 0
  ))`;

/** Where the open orders stood after the latest rolls. */
export class Standings extends PlantRepository {
  /** Notes where they stand now, and forgets what no comparison with `oldest` or a later period needs. */
  async take(period: Period, oldest: Period): Promise<void> {
    await this.rows(
      `WITH forgotten AS (
         DELETE FROM standings WHERE plant = $1
           AND period < (SELECT max(period) FROM standings WHERE plant = $1 AND period <= $3)
       )
       INSERT INTO standings (plant, period, "takenAt", orders, statuses, finishes, late)
       SELECT $1, $2, $4, coalesce(array_agg(id), '{}'), coalesce(array_agg(status), '{}'),
         coalesce(array_agg("finishPeriod"), '{}'), coalesce(array_agg("periodsLate" > 0), '{}')
       FROM orders WHERE plant = $1 AND "open"`,
      period,
      oldest,
      new Date(),
    );
  }

  /** Those of a period. A missed one has none, so the latest before it stand in, or else the earliest there are. */
  async nearest(period: Period): Promise<Taken | undefined> {
    const sql = `SELECT period, "takenAt" FROM standings WHERE plant = $1
      ORDER BY period > $2, abs(period - $2) LIMIT 1`;
    return (await this.rows<Taken>(sql, period)).at(0);
  }

  /** At least the orders that stand otherwise now. */
  async differing({ period, takenAt }: Taken): Promise<ComparedOrder[]> {
    // A full join is always hashed or merged, however stale the table's statistics are.
    const rows = await this.rows<ComparedRow>(
      `SELECT present.id AS "order", present.status, present."finishPeriod", present."periodsLate" > 0 AS "isLate",
         present.status = 'done' AND (summary->>'closed')::boolean IS TRUE AS closed,
         past.status AS "statusBefore", past.finish AS "finishBefore", past.late AS "wasLate",
         CASE WHEN past.id IS NULL THEN ${WAS_PLACED} END IS TRUE AS "wasPlaced"
       FROM (
         SELECT * FROM orders WHERE plant = $1 AND "open"
         UNION ALL
         SELECT * FROM orders WHERE plant = $1 AND "closedAt" >= $3::timestamptz - interval '1 minute'
       ) AS present FULL JOIN (
         SELECT each.* FROM standings, unnest(orders, statuses, finishes, late) AS each(id, status, finish, late)
         WHERE plant = $1 AND period = $2
       ) AS past ON past.id = present.id
       WHERE (past.status, past.finish, past.late)
         IS DISTINCT FROM (present.status, present."finishPeriod", present."periodsLate" > 0)`,
      period,
      takenAt,
    );
    return rows
      .filter(({ status }) => status)
      .map(({ order, statusBefore, finishBefore, wasLate, wasPlaced, ...now }) => {
        const notOpen = wasPlaced ? 'ended' : 'unknown';
        const before = statusBefore && { status: statusBefore, finishPeriod: finishBefore, isLate: wasLate };
        return { order, before: before ?? notOpen, now };
      });
  }
}
