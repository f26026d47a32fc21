import { type OrderQuery, type OrderSummary, searchable } from '#contracts';
import { phraseOf } from '#language';
import {
  eventKey,
  groupBy,
  type Instant,
  reportOf,
  isOpen,
  isPlaced,
  type Order,
  type PlacedOrder,
  type Report,
  type OrderRecord,
} from '#production';
import { upsertRows } from '../bulk.js';
import type { EventRow } from '../entities/event.js';
import { OrderRow } from '../entities/order.js';
import { reasonToStore } from '../stored-reason.js';
import { reportCache } from './report-cache.js';
import { PlantRepository } from './repository.js';

/** An order is stored after its reports were made, by a clock that may be this far behind. */
const CLOCK_SKEW_MS = 60_000;

const FACTS = 'id, placed, changes, life, lots, outlook, folded, "reportsId"';

const SORTS: Record<OrderQuery['sort'], string> = {
  due: 'due, id',
  order: 'id',
  finish: '"finishPeriod", due, id',
  late: '"periodsLate" DESC, "finishPeriod" - due DESC NULLS LAST, id',
};

type NamedProducts = readonly { id: string; name?: string }[];

/** A product can be renamed without its orders being written, so its name is not in their `searchText`. */
function searchValues(search: string | undefined, products: NamedProducts): [string | null, string[]] {
  if (!search?.trim()) return [null, []];
  const wanted = searchable(search.trim());
  return [
    wanted,
    products.filter(({ name }) => name && searchable(name).includes(wanted)).map(({ id }) => id),
  ];
}

/** `$2` and `$3` are the `searchValues`. */
const MATCHES = `($2::text IS NULL OR strpos("searchText", $2) > 0
  OR (cardinality($3::text[]) > 0 AND summary->>'product' = ANY($3)))`;

export type OrderBrief = Pick<
  OrderSummary,
  'order' | 'status' | 'due' | 'finishPeriod' | 'periodsLate' | 'unit'
>;

type ReportRow = Parameters<typeof reportOf>[0] & Pick<EventRow, 'order'>;

export function orderRowsOf(plant: string, orders: readonly OrderRecord[], version: number): OrderRow[] {
  const now = new Date();
  return orders.map((record): OrderRow => {
    const { order, summary, parked } = record;
    const { id, placed, changes, life, lots, outlook, reports } = order;
    const status = summary?.status ?? null;
    const open = isOpen(record);
    return {
      plant,
      id,
      placed,
      changes,
      life,
      lots,
      outlook,
      reportsId: reportCache.idFor(plant, id, reports),
      version,
      summary,
      status,
      closedAt: summary && !open ? now : null,
      open,
      due: summary?.due ?? null,
      finishPeriod: summary?.finishPeriod ?? null,
      periodsLate: summary?.periodsLate ?? 0,
      finishedIn: life.countedFinish?.period ?? null,
      finishedOnTime: life.countedFinish?.onTime ?? false,
      flags: summary?.flags.map(({ kind }) => kind).join(' ') ?? '',
      parked:
        parked.length > 0
          ? parked.map((each) => ({ key: eventKey(each), ...reasonToStore(phraseOf(each, 'reason')) }))
          : null,
      searchText: searchable([id, summary?.product, summary?.customer].join('\n')),
    };
  });
}

export class Orders extends PlantRepository {
  /** Those of the ids that anything is known of. */
  byIds(ids: readonly string[]): Promise<Order[]> {
    return ids.length > 0 ? this.load('id = ANY($2)', ids) : Promise.resolve([]);
  }

  /** The same, with their further lines, whose ids add `~` and a line's name. */
  async withLines(ids: readonly string[]): Promise<Order[]> {
    if (ids.length === 0) return [];
    const further = await this.rows<{ id: string }>(
      `SELECT line.id FROM unnest($2::text[]) AS wanted(id), LATERAL (
         SELECT id FROM orders
         WHERE plant = $1 AND strpos(id, '~') > 0 AND regexp_replace(id, '~[^~]*$', '') = wanted.id OFFSET 0
       ) AS line`,
      ids,
    );
    return this.byIds([...ids, ...further.map(({ id }) => id)]);
  }

  /** As `byIds`, with the orders that were split from them at any remove. */
  async withSplitOrders(ids: readonly string[]): Promise<Order[]> {
    const asked = new Set(ids);
    const found: Order[] = [];
    for (let next = [...asked]; next.length > 0;) {
      const orders = await this.byIds(next);
      for (const order of orders) found.push(order);
      const intos = orders.flatMap(({ life }) => life.splits?.map(({ into }) => into) ?? []);
      next = intos.filter((id) => !asked.has(id) && asked.add(id));
    }
    return found;
  }

  /** Held ones too. */
  async open(): Promise<PlacedOrder[]> {
    return (await this.load('"open"')).filter(isPlaced);
  }

  async countOpen(): Promise<number> {
    return (
      await this.rows<{ count: number }>('SELECT count(*) AS count FROM orders WHERE plant = $1 AND "open"')
    )[0].count;
  }

  async onFloor(): Promise<PlacedOrder[]> {
    return (await this.load(`"open" AND status = 'released'`)).filter(isPlaced);
  }

  /** Brings orders that were open at `version` up to date, reading only those that have changed. */
  async refresh(orders: readonly PlacedOrder[], version: number): Promise<PlacedOrder[]> {
    const now = await this.rows<Pick<OrderRow, 'id' | 'version'>>(
      'SELECT id, version FROM orders WHERE plant = $1 AND "open"',
    );
    const changed = await this.byIds(now.filter((row) => row.version > version).map(({ id }) => id));
    const known = new Map([...orders, ...changed.filter(isPlaced)].map((order) => [order.id, order]));
    return now.flatMap(({ id }) => known.get(id) ?? []);
  }

  /** Those of the ids that have changed since `version`. */
  changedSince(version: number, ids: readonly string[]): Promise<Order[]> {
    return ids.length > 0 ? this.load('id = ANY($2) AND version > $3', ids, version) : Promise.resolve([]);
  }

  /** The same, and every other open order that has changed and is past merely being accepted. */
  async changedAmongOrPlanned(version: number, ids: readonly string[]): Promise<Order[]> {
    const others = await this.rows<{ id: string }>(
      `SELECT id FROM orders WHERE plant = $1 AND "open" AND status <> 'accepted' AND version > $2`,
      version,
    );
    return this.changedSince(version, [...ids, ...others.map(({ id }) => id)]);
  }

  /** At least those with a report after a time. */
  async reportedAfter(time: Instant): Promise<Order[]> {
    const since = new Date(Math.max(0, time - CLOCK_SKEW_MS));
    const orders = [
      ...(await this.load('"open" AND "reportsId" IS NOT NULL')),
      ...(await this.load('"closedAt" >= $2 AND "reportsId" IS NOT NULL', since)),
    ];
    // Retention goes by the time of closing, so it has reached no later order while an earlier one is left.
    const earlier = await this.rows('SELECT FROM orders WHERE plant = $1 AND "closedAt" < $2 LIMIT 1', since);
    if (earlier.length > 0) return orders;
    const retired = await this.load(
      `NOT "open" AND "closedAt" IS NULL
       AND EXISTS (SELECT FROM json_array_elements(folded) AS report WHERE (report->>'at')::float8 > $2)`,
      time,
    );
    return [...orders, ...retired];
  }

  closedBefore(cutoff: Date, limit: number): Promise<Order[]> {
    return this.load('"closedAt" < $2 ORDER BY "closedAt" LIMIT $3', cutoff, limit);
  }

  /** From now on these stand for the orders' reports, whose events must leave the log in this transaction. */
  async saveFolded(orders: readonly { id: string; folded: Report[] }[]): Promise<void> {
    await this.rows(
      `UPDATE orders SET folded = given.folded, "closedAt" = NULL,
         "reportsId" = CASE WHEN "reportsId" IS NOT NULL THEN gen_random_uuid() END
       FROM json_to_recordset($2) AS given(id text, folded json) WHERE plant = $1 AND orders.id = given.id`,
      JSON.stringify(orders),
    );
  }

  async save(orders: readonly OrderRecord[], version: number): Promise<void> {
    await upsertRows(this.manager, OrderRow, orderRowsOf(this.plant, orders, version));
  }

  /** Saves orders that were read at `version`, but leaves alone those that have changed since. */
  async saveUnlessNewer(orders: readonly OrderRecord[], version: number): Promise<void> {
    const ids = orders.map(({ order }) => order.id);
    const newer = new Set((await this.changedSince(version, ids)).map(({ id }) => id));
    await this.save(
      orders.filter(({ order }) => !newer.has(order.id)),
      version,
    );
  }

  /** How an order stood when it was closed; nothing while it is open. */
  async closingSummary(id: string): Promise<OrderSummary | undefined> {
    const sql = 'SELECT summary FROM orders WHERE plant = $1 AND id = $2 AND NOT "open"';
    return (await this.rows<Pick<OrderRow, 'summary'>>(sql, id)).at(0)?.summary ?? undefined;
  }

  /** Of every open order. */
  briefs(): Promise<OrderBrief[]> {
    return this.rows<OrderBrief>(
      `SELECT id AS "order", status, due, "finishPeriod", "periodsLate", summary->>'unit' AS unit
       FROM orders WHERE plant = $1 AND "open"`,
    );
  }

  async summaries(ids: readonly string[]): Promise<OrderSummary[]> {
    const sql = 'SELECT summary FROM orders WHERE plant = $1 AND id = ANY($2) AND summary IS NOT NULL';
    return (await this.rows<{ summary: OrderSummary }>(sql, ids)).map(({ summary }) => summary);
  }

  async openIdsMatching(search: string, products: NamedProducts): Promise<string[]> {
    const sql = `SELECT id FROM orders WHERE plant = $1 AND "open" AND ${MATCHES}`;
    return (await this.rows<{ id: string }>(sql, ...searchValues(search, products))).map(({ id }) => id);
  }

  /** @param products those whose names the search is to find too */
  async search(
    query: OrderQuery,
    products: NamedProducts = [],
  ): Promise<{ total: number; orders: OrderSummary[] }> {
    const from = `orders WHERE plant = $1 AND status IS NOT NULL AND ${MATCHES}
      AND ($4::text IS NULL OR status = $4 OR ($4 = 'open' AND "open"))
      AND ($5::boolean IS NULL OR ("periodsLate" > 0) = $5)
      AND ($6::boolean IS NULL OR (flags <> '') = $6)
      AND ($7::text IS NULL OR $7 = ANY(string_to_array(flags, ' ')))`;
    const { status, search, late, flagged, flag, sort } = query;
    const values = [...searchValues(search, products), status, late, flagged, flag].map(
      (value) => value ?? null,
    );
    const { total, rows } = await this.page<{ summary: OrderSummary }>(
      query,
      { columns: 'summary', from, orderBy: SORTS[sort] },
      ...values,
    );
    return { total, orders: rows.map(({ summary }) => summary) };
  }

  private async load(condition: string, ...values: unknown[]): Promise<Order[]> {
    const rows = await this.rows<Omit<Order, 'reports'> & Pick<OrderRow, 'folded' | 'reportsId'>>(
      `SELECT ${FACTS} FROM orders WHERE plant = $1 AND ${condition}`,
      ...values,
    );
    const cached = rows.map(({ id, reportsId }) => reportCache.get(this.plant, id, reportsId));
    const logged = await this.loggedReports(rows.filter((_, index) => !cached[index]).map(({ id }) => id));
    return rows.map(({ id, placed, changes, life, lots, outlook, folded, reportsId }, index) => {
      const reports = cached[index] ?? [...(folded ?? []), ...(logged.get(id)?.map(reportOf) ?? [])];
      if (!cached[index] && reportsId) reportCache.put(this.plant, id, reportsId, reports);
      return { id, placed, changes, life, lots, outlook, reports };
    });
  }

  private async loggedReports(ids: readonly string[]): Promise<Map<string | null, ReportRow[]>> {
    if (ids.length === 0) return new Map();
    // OFFSET 0 keeps this an index look-up for each order, however stale the table's statistics are.
    const reports = await this.rows<ReportRow>(
      `SELECT report.* FROM unnest($2::text[]) AS wanted(id), LATERAL (
         SELECT "order", source, id, time, at, period, stage, centre, data FROM events
         WHERE plant = $1 AND "order" = wanted.id AND type = 'pbc.work.completed' AND NOT reversed OFFSET 0
       ) AS report`,
      ids,
    );
    return groupBy(reports, ({ order }) => order);
  }
}
