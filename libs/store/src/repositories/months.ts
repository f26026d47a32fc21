import {
  type Cell,
  dependsOnSequence,
  groupBy,
  type Instant,
  type NotedReport,
  type OpenedPeriod,
  type Order,
  type Passage,
  type Period,
  type ReportedOrder,
  type Stretch,
} from '#production';
import type { OrderRow } from '../entities/order.js';
import type { CellRow, PeriodRow } from '../entities/period.js';
import { PlantRepository } from './repository.js';

type OpenedRow = Pick<PeriodRow, 'period' | 'openedAt' | 'slot'>;
type FactsRow = Omit<Order, 'reports'> & Pick<OrderRow, 'folded'> & { hasParked: boolean };
type SumRow = { [Field in keyof NotedReport]-?: NotedReport[Field] | null } & { order: string };

const OPENED = 'SELECT period, "openedAt", slot FROM periods WHERE plant = $1';

/** `$2` is a day, and `$3` the instant at which it starts. */
const STARTS_BEFORE = `coalesce((slot->>'firstDay')::integer < $2, "openedAt" < $3)`;

const openedOf = ({ period, openedAt, slot }: OpenedRow): OpenedPeriod => ({
  period,
  openedAt: openedAt.getTime(),
  slot,
});

const withoutNulls = <Row extends object>(row: object): Row =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row;

/** What a month's view reads. It leaves the cache of reports to intake. */
export class Months extends PlantRepository {
  async periodsStartingIn({ firstDay, startsAt, endDay, endsAt }: Stretch): Promise<OpenedPeriod[]> {
    const rows = await this.rows<OpenedRow>(
      `${OPENED} AND NOT ${STARTS_BEFORE} AND coalesce((slot->>'firstDay')::integer < $4, "openedAt" < $5) ORDER BY period`,
      firstDay,
      new Date(startsAt),
      endDay,
      new Date(endsAt),
    );
    return rows.map(openedOf);
  }

  /** The last period that started before a stretch, and the first after it. */
  async periodsAround(stretch: Stretch): Promise<(OpenedPeriod | undefined)[]> {
    const nearest = async (condition: string, day: number, at: Instant): Promise<OpenedPeriod | undefined> =>
      (await this.rows<OpenedRow>(`${OPENED} AND ${condition} LIMIT 1`, day, new Date(at)))
        .map(openedOf)
        .at(0);
    return [
      await nearest(`${STARTS_BEFORE} ORDER BY period DESC`, stretch.firstDay, stretch.startsAt),
      await nearest(`NOT ${STARTS_BEFORE} ORDER BY period`, stretch.endDay, stretch.endsAt),
    ];
  }

  async periodsNumbered(periods: readonly Period[]): Promise<OpenedPeriod[]> {
    return (await this.rows<OpenedRow>(`${OPENED} AND period = ANY($2)`, periods)).map(openedOf);
  }

  /** Without their commitments, which are most of their size. */
  async cellsOf(periods: readonly Period[]): Promise<Cell[]> {
    const rows = await this.rows<Omit<CellRow, 'commitments'>>(
      `SELECT period, stage, centre, "capacityMinutes", workers, "workerMinutes", "bankMinutes", "inUse", "listedMinutes",
         "plannedMinutes", "expressItems", "expressMinutes", "outputMinutes", "reportedMinutes", "reportedTime",
         adherence, "bankPostedMinutes"
       FROM cells WHERE plant = $1 AND period = ANY($2)`,
      periods,
    );
    return rows.map((row) => ({ ...row, centre: row.centre || undefined, commitments: null }));
  }

  async finishedIn(
    periods: readonly Period[],
  ): Promise<{ finishedOrders: number; finishedOnTime: number; closedShort: number }> {
    const [counts] = await this.rows<{ finishedOrders: number; finishedOnTime: number; closedShort: number }>(
      `SELECT count(*) AS "finishedOrders", count(*) FILTER (WHERE "finishedOnTime") AS "finishedOnTime",
         count(*) FILTER (WHERE (summary->>'closed')::boolean AND (summary->>'shortfall')::numeric > 0) AS "closedShort"
       FROM orders WHERE plant = $1 AND "finishedIn" = ANY($2)`,
      periods,
    );
    return counts;
  }

  /** Of the orders that finished in these periods with good units, and had been released. */
  passagesEndingIn(periods: readonly Period[]): Promise<Passage[]> {
    return this.rows<Passage>(
      `SELECT start, finish, count(*) AS orders FROM (
         SELECT (SELECT min((lot->>'start')::integer) FROM json_array_elements(lots) AS lot) AS start, "finishedIn" AS finish
         FROM orders WHERE plant = $1 AND "finishedIn" = ANY($2) AND (summary->>'good')::numeric > 0
       ) AS passages WHERE start IS NOT NULL GROUP BY start, finish`,
      periods,
    );
  }

  /** The orders that have reports for these periods, in the log or as retention left them. */
  async ordersReportedIn(periods: readonly Period[]): Promise<string[]> {
    const logged = await this.rows<{ id: string }>(
      `SELECT DISTINCT "order" AS id FROM events
       WHERE plant = $1 AND period = ANY($2) AND stage IS NOT NULL AND type = 'pbc.work.completed'`,
      periods,
    );
    const folded = await this.rows<{ id: string }>(
      `SELECT id FROM orders WHERE plant = $1 AND folded IS NOT NULL
         AND EXISTS (SELECT FROM retired_events WHERE plant = $1)
         AND EXISTS (SELECT FROM json_array_elements(folded) AS report WHERE (report->>'period')::integer = ANY($2))`,
      periods,
    );
    return [...new Set([...logged, ...folded].map(({ id }) => id))].sort();
  }

  /**
   * Orders with the reports of their whole lives. Those that are alike come summed, unless their sequence matters.
   * @param midnights ascending times across which no reports are summed
   */
  async reportedOrders(ids: readonly string[], midnights: readonly Instant[]): Promise<ReportedOrder[]> {
    // OFFSET 0 keeps these index look-ups, however stale the tables' statistics are.
    const orders = await this.rows<FactsRow>(
      `SELECT found.* FROM unnest($2::text[]) AS wanted(id), LATERAL (
         SELECT id, placed, changes, life, lots, outlook, folded, parked IS NOT NULL AS "hasParked"
         FROM orders WHERE plant = $1 AND id = wanted.id OFFSET 0
       ) AS found`,
      ids,
    );
    const sums = await this.rows<SumRow>(
      `SELECT wanted.id AS "order", sums.* FROM unnest($2::text[], $3::boolean[]) AS wanted(id, apart), LATERAL (
         SELECT min(source) AS source, CASE WHEN count(*) = 1 THEN min(id) ELSE min(key::text) END AS id,
           max(time) AS time, max(at) AS at, events.period, events.stage, events.centre, lot, operation, operator,
           CASE WHEN scrap > 0 THEN reason END AS reason, sum(good)::float8 AS good, coalesce(sum(scrap), 0)::float8 AS scrap
         FROM events, json_to_record(data) AS sent(
           good numeric, scrap numeric, lot bigint, operation text, operator text, reason text
         )
         WHERE plant = $1 AND "order" = wanted.id AND type = 'pbc.work.completed' AND NOT reversed
         GROUP BY events.period, events.stage, events.centre, lot, operation, operator, CASE WHEN scrap > 0 THEN reason END,
           width_bucket(at, $4::float8[]), CASE WHEN apart THEN key END
         OFFSET 0
       ) AS sums`,
      orders.map(({ id }) => id),
      orders.map((order) => order.hasParked || order.life.origin !== undefined || dependsOnSequence(order)),
      midnights,
    );
    const byOrder = groupBy(sums, ({ order }) => order);
    return orders.map(({ folded, hasParked, ...facts }) => ({
      order: { ...facts, reports: folded ?? [] },
      logged: byOrder.get(facts.id)?.map(({ order, ...sum }) => withoutNulls<NotedReport>(sum)) ?? [],
    }));
  }
}
