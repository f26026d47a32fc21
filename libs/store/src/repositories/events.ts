import type { Doer, LoggedEvent } from '#contracts';
import { phrases } from '#language';
import {
  type Absence,
  type CapacityEntry,
  FLOOR_REPORT_TYPES,
  type FloorEntry,
  inWinningOrder,
  type LogEntry,
  type Period,
  type Place,
  type Plant,
  type RetiredEvent,
  retiredEventOf,
} from '#production';
import { upsertRows } from '../bulk.js';
import { AbsenceRow, CapacityChangeRow, EventRow, RetiredEventRow } from '../entities/event.js';
import { reasonAs, reasonToStore, type StoredReason } from '../stored-reason.js';
import { type Page, PlantRepository } from './repository.js';

const awaiting = phrases('awaiting');

const WAITING = 'json_to_recordset(orders.parked) AS waiting(key uuid, reason text, phrase json)';

/** Only `orders.parked` stores its reasons. The others follow from where an event is found. */
type Parking = { awaits: 'order' | 'report' | null } & {
  [Field in keyof StoredReason]: StoredReason[Field] | null;
};

function whyParked({ awaits, reason, phrase }: Partial<Parking>): StoredReason | undefined {
  if (awaits) return reasonToStore(awaiting[awaits]);
  return reason ? { reason, phrase } : undefined;
}

function loggedEventOf({
  source,
  id,
  type,
  time,
  receivedAt,
  period,
  data,
  reversed,
  ...parking
}: EventRow & Partial<Parking>): LoggedEvent {
  const parked = whyParked(parking);
  const sentAt = time === null ? null : new Date(time).toISOString();
  return {
    source,
    id,
    type,
    time: sentAt,
    receivedAt: receivedAt.toISOString(),
    period,
    data,
    reversed,
    ...(parked && reasonAs('reason', parked)),
  };
}

export class Events extends PlantRepository {
  /** The logged events with these keys, and the reversals that wait for one of them. */
  concerning(keys: readonly string[]): Promise<LogEntry[]> {
    // OFFSET 0 keeps these index look-ups, however stale the table's statistics are.
    return this.rows<LogEntry>(
      `SELECT found.* FROM unnest($2::uuid[]) AS wanted(key), LATERAL (
         SELECT * FROM events WHERE plant = $1 AND key = wanted.key OFFSET 0
       ) AS found
       UNION ALL
       SELECT * FROM events WHERE plant = $1 AND reverses IS NOT NULL AND "order" IS NULL AND reverses = ANY($2)`,
      keys,
    );
  }

  /** Most plants have neither, and knowing that spares two look-ups of every key. */
  async hasAny(): Promise<{ retired: boolean; letters: boolean }> {
    const [found] = await this.rows<{ retired: boolean; letters: boolean }>(
      `SELECT EXISTS (SELECT FROM retired_events WHERE plant = $1) AS retired,
         EXISTS (SELECT FROM dead_letters WHERE plant = $1) AS letters`,
    );
    return found;
  }

  /** Those of the keys whose events retention has dropped. */
  retiredAmong(keys: readonly string[]): Promise<RetiredEvent[]> {
    return this.rows<RetiredEvent>(
      `SELECT found.* FROM unnest($2::uuid[]) AS wanted(key), LATERAL (
         SELECT * FROM retired_events WHERE plant = $1 AND key = wanted.key OFFSET 0
       ) AS found WHERE EXISTS (SELECT FROM retired_events WHERE plant = $1)`,
      keys,
    );
  }

  retireOfOrders(orders: readonly string[]): Promise<number> {
    return this.retire('"order" = ANY($2)', orders);
  }

  /** Those of no order, such as changes of capacity, whose effects are stored apart. A reversal that waits is kept. */
  retireOrderless(cutoff: Date, limit: number): Promise<number> {
    return this.retire(
      `key = ANY(ARRAY(
         SELECT key FROM events WHERE plant = $1 AND "order" IS NULL AND reverses IS NULL AND "receivedAt" < $2 LIMIT $3
       ))`,
      cutoff,
      limit,
    );
  }

  /** Adds events that are not in the log yet. The hottest statement there is, so it is written out. */
  async append(
    entries: readonly LogEntry[],
    doers: ReadonlyMap<string, Doer>,
    receivedAt: Date,
  ): Promise<void> {
    if (entries.length === 0) return;
    await this.rows(
      `INSERT INTO events (plant, "receivedAt", key, source, id, type, time, at, period, "order", stage, centre, reverses, reversed, data, sender, actor, via)
       SELECT $1, $2, * FROM json_to_recordset($3) AS given(
         key uuid, source text, id text, type text, time bigint, at double precision, period integer,
         "order" text, stage text, centre text, reverses uuid, reversed boolean, data json, sender text, actor text, via text
       )`,
      receivedAt,
      JSON.stringify(entries.map((entry) => Object.assign({}, entry, doers.get(entry.key)))),
    );
  }

  /** Records that a reversal and its report have met. */
  async amend(entries: readonly LogEntry[]): Promise<void> {
    if (entries.length === 0) return;
    await this.rows(
      `UPDATE events SET "order" = given."order", reverses = given.reverses, reversed = given.reversed
       FROM json_to_recordset($2) AS given(key uuid, "order" text, reverses uuid, reversed boolean)
       WHERE plant = $1 AND events.key = given.key AND events.key = ANY($3)`,
      JSON.stringify(entries),
      entries.map(({ key }) => key),
    );
  }

  ofOrder(order: string, page: Page): Promise<{ total: number; events: LoggedEvent[] }> {
    return this.list(page, 'events WHERE plant = $1 AND "order" = $2', order);
  }

  /** A period's reports at a stage or centre, the latest first, each with the reason if it is parked. */
  async ofFloor({ stage, centre }: Place, period: Period, limit: number): Promise<FloorEntry[]> {
    const rows = await this.rows<LogEntry & Partial<Parking>>(
      `SELECT latest.*, parking.* FROM (
         SELECT * FROM events
         WHERE plant = $1 AND period = $2 AND stage = $3 AND ($4::text IS NULL OR centre = $4) AND type = ANY($5)
         ORDER BY at DESC, arrival DESC LIMIT $6
       ) AS latest LEFT JOIN LATERAL (
         SELECT CASE WHEN status IS NULL THEN 'order' END AS awaits, waiting.reason, waiting.phrase
         FROM orders LEFT JOIN ${WAITING} ON waiting.key = latest.key
         WHERE plant = $1 AND orders.id = latest."order" LIMIT 1
       ) AS parking ON true ORDER BY at DESC, arrival DESC`,
      period,
      stage,
      centre ?? null,
      FLOOR_REPORT_TYPES,
      limit,
    );
    return rows.map(({ awaits, reason, phrase, ...entry }) => {
      const parked = whyParked({ awaits, reason, phrase });
      return { ...entry, ...(parked && reasonAs('parked', parked)) };
    });
  }

  parked(page: Page): Promise<{ total: number; events: LoggedEvent[] }> {
    const from = `(
      SELECT *, 'report' AS awaits, NULL AS reason, NULL::json AS phrase FROM events
      WHERE plant = $1 AND reverses IS NOT NULL AND "order" IS NULL
      UNION ALL
      SELECT *, 'order', NULL, NULL FROM events WHERE plant = $1 AND reverses IS NULL AND NOT reversed
        AND "order" IN (SELECT id FROM orders WHERE plant = $1 AND status IS NULL)
      UNION ALL
      SELECT events.*, NULL, waiting.reason, waiting.phrase FROM orders, ${WAITING}, events
      WHERE orders.plant = $1 AND orders.parked IS NOT NULL AND events.plant = $1 AND events.key = waiting.key
    ) AS parked`;
    return this.list(page, from);
  }

  saveCapacityChanges(entries: readonly CapacityEntry[]): Promise<void> {
    return upsertRows(
      this.manager,
      CapacityChangeRow,
      entries.map((entry) => ({ ...entry, plant: this.plant })),
    );
  }

  /** Those that reach `period` or beyond, the winning ones last. */
  async capacityChangesFrom(period: Period): Promise<CapacityEntry[]> {
    const columns = 'key, time, stage, centre, "from", "to", "fromDate", "toDate", minutes, reverses';
    const rows = await this.rows<CapacityChangeRow>(
      `SELECT ${columns} FROM capacity_changes WHERE plant = $1 AND "to" >= $2`,
      period,
    );
    return inWinningOrder(
      rows.map(({ centre, reverses, ...change }) => ({
        ...change,
        ...(centre && { centre }),
        ...(reverses && { reverses }),
      })),
    );
  }

  saveAbsences(absences: readonly Absence[]): Promise<void> {
    return upsertRows(
      this.manager,
      AbsenceRow,
      absences.map((absence) => ({ ...absence, plant: this.plant })),
    );
  }

  /** Those that reach `period` or beyond. A plant that names no people is not asked for any. */
  async absencesFrom(period: Period, { polyvalent }: Plant): Promise<Absence[]> {
    if (!polyvalent?.people) return [];
    const columns = 'key, time, person, "from", "to", "fromDate", "toDate", withdrawn';
    return this.rows<Absence>(
      `SELECT ${columns} FROM absences WHERE plant = $1 AND "to" >= $2 ORDER BY time, key`,
      period,
    );
  }

  private async retire(condition: string, ...values: unknown[]): Promise<number> {
    const gone = await this.rows<LogEntry>(
      `WITH gone AS (DELETE FROM events WHERE plant = $1 AND ${condition} RETURNING *) SELECT * FROM gone`,
      ...values,
    );
    await upsertRows(
      this.manager,
      RetiredEventRow,
      gone.map((entry) => ({ ...retiredEventOf(entry), plant: this.plant })),
    );
    return gone.length;
  }

  private async list(
    page: Page,
    from: string,
    ...values: unknown[]
  ): Promise<{ total: number; events: LoggedEvent[] }> {
    const { total, rows } = await this.page<EventRow>(
      page,
      { columns: '*', from, orderBy: 'arrival' },
      ...values,
    );
    return { total, events: rows.map(loggedEventOf) };
  }
}
