import type { MigrationInterface, QueryRunner } from 'typeorm';

const milliseconds = (timestamp: string): string => `floor(extract(epoch FROM ${timestamp}) * 1000)`;

/** A time in the future counts as the time of arrival. */
const EVENTS = [
  `ALTER TABLE "events" ADD "at" double precision`,
  // One rewrite of the table, which is much faster than an UPDATE of every row.
  `ALTER TABLE "events" ALTER "at" TYPE double precision USING least("time", ${milliseconds('"receivedAt"')}),
     ALTER "at" SET NOT NULL`,
  // A restore's tables have no statistics, and without them each order would read all its plant's events.
  `ANALYZE "events"`,

  `ALTER TABLE "capacity_changes" ALTER "time" TYPE double precision, ADD "fromDate" text, ADD "toDate" text`,
  // The same changes must win, and a new one must beat them all. So they keep their sequence, by time and then
  // by arrival, at least a microsecond apart, and none stays in the future.
  `UPDATE "capacity_changes" AS change SET "time" = spaced."time"
   FROM (
     SELECT "plant", "key", "gap" + max("past" - "gap") OVER (PARTITION BY "plant" ORDER BY "gap") AS "time"
     FROM (
       SELECT "plant", "key", least("time"::bigint, ${milliseconds('now()')}) AS "past",
         (row_number() OVER (PARTITION BY "plant" ORDER BY "time", "arrival") - 1) * 0.001 AS "gap"
       FROM "capacity_changes"
     ) AS ranked
   ) AS spaced
   WHERE change."plant" = spaced."plant" AND change."key" = spaced."key"`,
];

const CELLS = [
  `ALTER TABLE "cells" ALTER "reportedTime" TYPE double precision, ADD "commitments" json`,
  `UPDATE "cells" SET "reportedTime" = ${milliseconds('now()')} WHERE "reportedTime" > ${milliseconds('now()')}`,
  `ALTER TABLE "items" ADD "outputMinutes" double precision`,
  `UPDATE "items" SET "outputMinutes" = greatest(0, "openingMinutes" - ("item"->>'minutes')::double precision)`,
  `ALTER TABLE "items" ALTER "outputMinutes" SET NOT NULL`,
];

const OWN_EVENTS = `"events" AS event WHERE event."plant" = "orders"."plant" AND event."order" = "orders"."id"`;

/** In period 0, so that an order that was cancelled stays so, whenever it was finished. */
const CANCELLATIONS = `coalesce(
  (SELECT json_agg(json_strip_nulls(json_build_object(
     'source', event."source", 'id', event."id", 'at', event."at", 'period', 0,
     'status', 'cancelled', 'revision', event."data"->'revision'
   ))) FROM ${OWN_EVENTS} AND event."type" = 'pbc.order.cancelled'),
  '[{"source": "", "id": "", "at": 0, "period": 0, "status": "cancelled"}]'
)`;

/** A sender reopens an order with the revision after the one that it is shown, which must beat the cancellation. */
const REVISION = `greatest(
  ("summary"->>'revision')::bigint,
  CASE WHEN "cancelled" THEN
    (SELECT max((event."data"->>'revision')::bigint) FROM ${OWN_EVENTS} AND event."type" = 'pbc.order.cancelled')
  END
)`;

const UNITS_BY_FINISH = `
  (SELECT coalesce(sum((event."data"->>'good')::numeric), 0) FROM ${OWN_EVENTS}
   AND event."type" = 'pbc.work.completed' AND NOT event."reversed" AND event."period" <= "orders"."finishPeriod")
  + (SELECT coalesce(sum((report->>'good')::numeric), 0) FROM json_array_elements(coalesce("folded", '[]')) AS report
     WHERE (report->>'period')::integer <= "orders"."finishPeriod")`;

const eachOf = (list: string, entry: string): string =>
  `(SELECT coalesce(json_agg(${entry} ORDER BY place), '[]')
    FROM jsonb_array_elements(${list}::jsonb) WITH ORDINALITY AS list(entry, place))`;

/** Changes go to period 0, because the output that is stored was valued as if they had always applied. */
const ORDERS = [
  `ALTER TABLE "orders" ADD "life" json, ADD "parked" json, ADD "flags" text, ADD "periodsLate" integer,
     ADD "finishedIn" integer, ADD "finishedOnTime" boolean`,
  `UPDATE "orders" SET
    "life" = CASE
      WHEN "cancelled" THEN json_build_object('statuses', ${CANCELLATIONS})
      WHEN "status" = 'done' THEN json_build_object(
        'finishedUnder', json_build_object('shortfallTolerance', 0),
        'countedFinish', json_build_object(
          'period', "finishPeriod", 'onTime', "finishPeriod" <= "due", 'countedIn', "finishPeriod", 'units', ${UNITS_BY_FINISH}
        )
      )
      ELSE '{}'
    END,
    "changes" = ${eachOf('"changes"', `jsonb_set(entry, '{stamp}', entry->'stamp' || '{"at": 0, "period": 0}')`)},
    "folded" = CASE WHEN "folded" IS NOT NULL THEN ${eachOf('"folded"', `entry || '{"at": 0}'`)} END,
    "outlook" = CASE WHEN json_typeof("outlook") = 'object' THEN json_build_object(
      'finishPeriod', "outlook"->'finishPeriod',
      'drafts', CASE WHEN json_typeof("outlook"->'draft') = 'object' THEN json_build_array("outlook"->'draft') ELSE '[]' END,
      'flags', "outlook"->'flags'
    ) END,
    "summary" = ("summary"::jsonb || jsonb_build_object(
      'unit', null, 'shortfall', 0, 'closed', false, 'expedited', false, 'revision', ${REVISION}
    ))::json,
    "flags" = (SELECT coalesce(string_agg(flag->>'kind', ' '), '') FROM json_array_elements("summary"->'flags') AS flag),
    "periodsLate" = coalesce(("summary"->>'periodsLate')::integer, 0),
    "finishedIn" = CASE WHEN "status" = 'done' THEN "finishPeriod" END,
    "finishedOnTime" = coalesce("status" = 'done' AND "finishPeriod" <= "due", false)`,
  `DROP INDEX "orders_done"`,
  `DROP INDEX "orders_parked"`,
  `ALTER TABLE "orders" DROP "cancelled", DROP "flagged", ALTER "life" SET NOT NULL, ALTER "flags" SET NOT NULL,
     ALTER "periodsLate" SET NOT NULL, ALTER "finishedOnTime" SET NOT NULL`,
  `CREATE INDEX "orders_finished" ON "orders" ("plant", "finishedIn") WHERE "finishedIn" IS NOT NULL`,
  `CREATE INDEX "orders_parked" ON "orders" ("plant") WHERE "status" IS NULL OR "parked" IS NOT NULL`,
];

/** A cure after the last work was not waited for. An order that is done drops it, or its finish would move. */
const LAST_CURES = `
  UPDATE "orders" SET "lots" = jsonb_set("lots"::jsonb, '{0,route}', (
    SELECT jsonb_agg(CASE WHEN "isAfterWork" THEN step || '{"leadMinutes": 0}' ELSE step END ORDER BY place)
    FROM (
      SELECT step, place,
        NOT bool_or(step->'unitMinutes' > '0' OR step->'setupMinutes' > '0') OVER (ORDER BY place DESC) AS "isAfterWork"
      FROM jsonb_array_elements(("lots"->0->'route')::jsonb) WITH ORDINALITY AS route(step, place)
    ) AS steps
  ))::json
  WHERE "status" = 'done' AND "lots"::jsonb @? '$[0].route[*] ? (@.leadMinutes > 0)'`;

export class LifeOfAnOrder1797840000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of [...EVENTS, ...CELLS, ...ORDERS, LAST_CURES]) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
