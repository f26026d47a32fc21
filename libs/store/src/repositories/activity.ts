import { randomUUID } from 'node:crypto';
import type { ActivityEntry, Doer, EventActivity, EventType } from '#contracts';
import type { Instant } from '#production';
import { upsertRows } from '../bulk.js';
import { type Deed, DeedRow } from '../entities/deed.js';
import type { EventRow } from '../entities/event.js';
import { PlantRepository } from './repository.js';

/** The log is these lists merged by time. Entries of one millisecond go by their list, then by its own sequence. */
const LISTS = { deeds: 0, events: 1, rolls: 2, tokensMade: 3, tokensRevoked: 4 };

type List = keyof typeof LISTS;

export interface ActivityWindow {
  from: Instant;
  /** Left out. */
  until: Instant;
  /** The cursor of an entry, which is left out with all later ones. */
  before?: string;
  limit: number;
  /** Part of the name of whoever did it. */
  actor?: string;
}

export interface EventFilter {
  types?: readonly EventType[];
  /** Only the moves on the board, or none of them. */
  areMoves?: boolean;
  order?: string;
  /** Their reports match too, whatever `actor` is. */
  operators: readonly string[];
}

type Placed<Row> = Row & Doer & { moment: Date; sequence: number };
type Head = Pick<ActivityEntry, keyof Doer | 'cursor' | 'at'>;

/** An event's entry, but for what takes the plant's settings to tell. */
export type StoredEventActivity = Omit<EventActivity, 'kind' | 'name'>;

type EventFields = Pick<
  EventRow,
  'source' | 'id' | 'time' | 'type' | 'data' | 'order' | 'stage' | 'reversed'
> &
  Pick<EventActivity, 'centre' | 'unit' | 'parked' | 'undoes'>;

const placeOf = (cursor: string): number[] => cursor.split('-').map(Number);

export function latestFirst(a: { cursor: string }, b: { cursor: string }): number {
  const [first, second] = [placeOf(a.cursor), placeOf(b.cursor)];
  return second[0] - first[0] || second[1] - first[1] || second[2] - first[2];
}

/** `$2` to `$6` of every list's query. */
function valuesOf(list: List, { from, until, before, limit, actor }: ActivityWindow): unknown[] {
  const [at, rank, sequence] = before === undefined ? [Infinity] : placeOf(before);
  const own = LISTS[list];
  const last = own < rank ? Number.MAX_SAFE_INTEGER : own > rank ? -1 : sequence;
  const end = at < until ? [new Date(at), last] : [new Date(until), -1];
  return [new Date(from), ...end, limit, actor ?? null];
}

const named = (column: string): string => `strpos(lower(${column}), lower($6)) > 0`;

/** The page of a list whose rows have a `moment` and a `sequence`. */
const pageOf = (rows: string, matches = named('actor')): string =>
  `SELECT * FROM (${rows}) AS list
   WHERE moment >= $2 AND (moment, sequence) < ($3, $4::bigint) AND ($6::text IS NULL OR ${matches})
   ORDER BY moment DESC, sequence DESC LIMIT $5`;

const headOf = (list: List, { moment, sequence, actor, via }: Placed<object>): Head => ({
  cursor: `${moment.getTime()}-${LISTS[list]}-${sequence}`,
  at: moment.toISOString(),
  actor,
  via,
});

/** Who did what. Each list gives its latest entries first. */
export class ActivityLog extends PlantRepository {
  /** @param id that of an earlier record, which this one replaces */
  record(deed: Deed, by: Doer, id: string = randomUUID()): Promise<void> {
    const row = { plant: this.plant, id, at: new Date(), kind: deed.kind, ...by, data: deed };
    return upsertRows(this.manager, DeedRow, [row]);
  }

  async dropDeedsBefore(cutoff: Date): Promise<void> {
    await this.rows('DELETE FROM deeds WHERE plant = $1 AND at < $2', cutoff);
  }

  /** The events of an import are listed only among those of one order. */
  async events(window: ActivityWindow, filter: EventFilter): Promise<StoredEventActivity[]> {
    const { types, areMoves, order, operators } = filter;
    const page = pageOf(
      `SELECT *, "receivedAt" AS moment, arrival AS sequence FROM events
       WHERE plant = $1 AND ${order === undefined ? `$7::text IS NULL AND via IS DISTINCT FROM 'import'` : '"order" = $7'}
         AND ($8::text[] IS NULL OR type = ANY($8)) AND ($9::boolean IS NULL OR (via IS NOT DISTINCT FROM 'board') = $9)`,
      `${named('coalesce(actor, source)')} OR data->>'operator' = ANY($10)`,
    );
    const rows = await this.rows<Placed<EventFields>>(
      `SELECT page.*, known.unit,
         NOT page.reversed AND coalesce(known.parked, page.reverses IS NOT NULL) AS parked,
         (SELECT json_build_object('type', type, 'data', data) FROM events
          WHERE plant = $1 AND key = page.reverses AND page."order" IS NOT NULL) AS undoes
       FROM (${page}) AS page LEFT JOIN LATERAL (
         SELECT summary->>'unit' AS unit, page.reverses IS NULL AND (status IS NULL OR EXISTS (
           SELECT FROM json_to_recordset(parked) AS waiting(key uuid) WHERE waiting.key = page.key
         )) AS parked
         FROM orders WHERE plant = $1 AND id = page."order" OFFSET 0
       ) AS known ON true`,
      ...valuesOf('events', window),
      order ?? null,
      types ?? null,
      areMoves ?? null,
      operators,
    );
    return rows.map((row) => {
      const { source, id, type, data, order, stage, centre, unit, parked, undoes } = row;
      const time = row.time === null ? null : new Date(row.time).toISOString();
      const standing = { undone: row.reversed, parked, undoes };
      return {
        ...headOf('events', row),
        source,
        id,
        time,
        type,
        data,
        order,
        stage,
        centre,
        unit,
        ...standing,
      };
    });
  }

  async deeds(window: ActivityWindow, kind: Deed['kind']): Promise<ActivityEntry[]> {
    const rows = await this.rows<Placed<Pick<DeedRow, 'data'>>>(
      pageOf(
        `SELECT at AS moment, arrival AS sequence, actor, via, data FROM deeds
         WHERE plant = $1 AND kind = $7`,
      ),
      ...valuesOf('deeds', window),
      kind,
    );
    return rows.map((row) => ({ ...headOf('deeds', row), ...row.data }));
  }

  /** Nobody opened a period that was missed. */
  async rolls(window: ActivityWindow): Promise<ActivityEntry[]> {
    const rows = await this.rows<Placed<{ releasedLots: number }>>(
      pageOf(
        `SELECT "openedAt" AS moment, period AS sequence, actor, via, (throughput->>'releasedLots')::integer AS "releasedLots"
         FROM periods WHERE plant = $1 AND NOT missed`,
      ),
      ...valuesOf('rolls', window),
    );
    return rows.map((row) => ({
      ...headOf('rolls', row),
      kind: 'roll',
      period: row.sequence,
      releasedLots: row.releasedLots,
    }));
  }

  /** Those of this plant, and those that cover every plant. */
  async tokens(window: ActivityWindow, revoked: boolean): Promise<ActivityEntry[]> {
    const [list, deed] = revoked
      ? (['tokensRevoked', 'revoked'] as const)
      : (['tokensMade', 'created'] as const);
    const rows = await this.rows<Placed<Pick<Extract<ActivityEntry, { kind: 'token' }>, 'name' | 'role'>>>(
      pageOf(
        `SELECT "${deed}At" AS moment, ('x' || left(md5(id), 12))::bit(48)::bigint AS sequence,
           "${deed}By" AS actor, NULL AS via, name, role
         FROM tokens WHERE plant = $1 OR plant IS NULL`,
      ),
      ...valuesOf(list, window),
    );
    return rows.map((row) => ({
      ...headOf(list, row),
      kind: 'token',
      revoked,
      name: row.name,
      role: row.role,
    }));
  }
}
