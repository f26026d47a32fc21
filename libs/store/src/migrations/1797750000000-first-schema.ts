import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Room in each page lets PostgreSQL rewrite a row without touching its indexes. */
const OFTEN_REWRITTEN = 'WITH (fillfactor = 60)';

const STATEMENTS = [
  `CREATE TABLE "events" (
    "plant" text NOT NULL,
    "key" uuid NOT NULL,
    "arrival" BIGSERIAL NOT NULL,
    "source" text NOT NULL,
    "id" text NOT NULL,
    "type" text NOT NULL,
    "time" bigint,
    "receivedAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    "period" integer NOT NULL,
    "order" text,
    "stage" text,
    "reverses" uuid,
    "reversed" boolean NOT NULL,
    "data" json NOT NULL,
    PRIMARY KEY ("plant", "key")
  )`,
  `CREATE INDEX "events_awaiting_report" ON "events" ("plant", "reverses") WHERE "reverses" IS NOT NULL AND "order" IS NULL`,
  `CREATE INDEX "events_of_order" ON "events" ("plant", "order")`,
  `CREATE TABLE "retired_events" (
    "plant" text NOT NULL,
    "key" uuid NOT NULL,
    PRIMARY KEY ("plant", "key")
  )`,
  `CREATE TABLE "capacity_changes" (
    "plant" text NOT NULL,
    "key" uuid NOT NULL,
    "arrival" BIGSERIAL NOT NULL,
    "time" bigint NOT NULL,
    "stage" text NOT NULL,
    "from" integer NOT NULL,
    "to" integer NOT NULL,
    "minutes" double precision NOT NULL,
    PRIMARY KEY ("plant", "key")
  )`,
  `CREATE TABLE "dead_letters" (
    "id" uuid NOT NULL,
    "plant" text,
    "eventKey" uuid,
    "origin" text NOT NULL,
    "reason" text NOT NULL,
    "body" bytea NOT NULL,
    "stray" boolean NOT NULL,
    "relayed" boolean NOT NULL,
    "receivedAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    PRIMARY KEY ("id")
  )`,
  `CREATE INDEX "dead_letters_of_event" ON "dead_letters" ("plant", "eventKey")`,
  `CREATE INDEX "dead_letters_unrelayed" ON "dead_letters" ("receivedAt") WHERE NOT "relayed"`,
  `CREATE TABLE "orders" (
    "plant" text NOT NULL,
    "id" text NOT NULL,
    "placed" json,
    "changes" json NOT NULL,
    "cancelled" boolean NOT NULL,
    "lots" json NOT NULL,
    "outlook" json,
    "version" bigint NOT NULL,
    "reportsId" uuid,
    "closedAt" TIMESTAMP WITH TIME ZONE,
    "folded" json,
    "summary" json,
    "status" text,
    "open" boolean NOT NULL,
    "due" integer,
    "finishPeriod" integer,
    "flagged" boolean NOT NULL,
    "searchText" text NOT NULL,
    PRIMARY KEY ("plant", "id")
  ) ${OFTEN_REWRITTEN}`,
  `CREATE INDEX "orders_parked" ON "orders" ("plant") WHERE "status" IS NULL`,
  `CREATE INDEX "orders_done" ON "orders" ("plant", "finishPeriod") WHERE "status" = 'done'`,
  `CREATE INDEX "orders_open" ON "orders" ("plant") WHERE "open"`,
  `CREATE INDEX "orders_closed" ON "orders" ("plant", "closedAt") WHERE "closedAt" IS NOT NULL`,
  `CREATE TABLE "outbox" (
    "plant" text NOT NULL,
    "sequence" bigint NOT NULL,
    "type" text NOT NULL,
    "stage" text,
    "message" json NOT NULL,
    "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    PRIMARY KEY ("plant", "sequence")
  )`,
  `CREATE TABLE "relays" (
    "plant" text NOT NULL,
    "sequence" bigint NOT NULL,
    PRIMARY KEY ("plant")
  )`,
  `CREATE TABLE "periods" (
    "plant" text NOT NULL,
    "period" integer NOT NULL,
    "openedAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    "slot" json,
    "missed" boolean NOT NULL,
    "throughput" json NOT NULL,
    "tardiness" double precision NOT NULL,
    PRIMARY KEY ("plant", "period")
  )`,
  `CREATE TABLE "cells" (
    "plant" text NOT NULL,
    "period" integer NOT NULL,
    "stage" text NOT NULL,
    "capacityMinutes" double precision NOT NULL,
    "workers" integer NOT NULL,
    "workerMinutes" double precision NOT NULL,
    "bankMinutes" double precision NOT NULL,
    "inUse" boolean NOT NULL,
    "listedMinutes" double precision NOT NULL,
    "plannedMinutes" double precision NOT NULL,
    "expressItems" integer NOT NULL,
    "expressMinutes" double precision NOT NULL,
    "outputMinutes" double precision NOT NULL,
    "reportedMinutes" double precision,
    "reportedTime" bigint,
    "adherence" double precision,
    "bankPostedMinutes" double precision,
    "settledAfter" integer NOT NULL,
    PRIMARY KEY ("plant", "period", "stage")
  )`,
  `CREATE TABLE "plans" (
    "plant" text NOT NULL,
    "head" json NOT NULL,
    "body" json NOT NULL,
    "lots" json NOT NULL,
    "loads" json NOT NULL,
    "flex" json NOT NULL,
    "documentId" uuid NOT NULL,
    "problemHash" text NOT NULL,
    "contentHash" text NOT NULL,
    PRIMARY KEY ("plant")
  )`,
  `CREATE TABLE "plants" (
    "id" text NOT NULL,
    "document" json NOT NULL,
    "documentId" uuid NOT NULL,
    "anchoredAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    "period" integer NOT NULL,
    "requestedPeriod" integer NOT NULL,
    "nextRollAt" TIMESTAMP WITH TIME ZONE,
    "inputVersion" bigint NOT NULL,
    "plannedVersion" bigint NOT NULL,
    "outboxSequence" bigint NOT NULL,
    "settledAfter" integer NOT NULL,
    PRIMARY KEY ("id")
  )`,
  `CREATE TABLE "releases" (
    "plant" text NOT NULL,
    "stage" text NOT NULL,
    "head" json NOT NULL,
    "lastSequence" integer NOT NULL,
    PRIMARY KEY ("plant", "stage")
  )`,
  `CREATE TABLE "items" (
    "plant" text NOT NULL,
    "order" text NOT NULL,
    "lot" integer NOT NULL,
    "stage" text NOT NULL,
    "item" json NOT NULL,
    "openingMinutes" double precision NOT NULL,
    "plannedMinutes" double precision NOT NULL,
    PRIMARY KEY ("plant", "order", "lot", "stage")
  ) ${OFTEN_REWRITTEN}`,
  `CREATE INDEX "items_of_stage" ON "items" ("plant", "stage")`,
  `CREATE TABLE "tokens" (
    "id" text NOT NULL,
    "hash" text NOT NULL,
    "name" text NOT NULL,
    "role" text NOT NULL,
    "plant" text,
    "stage" text,
    "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    "revokedAt" TIMESTAMP WITH TIME ZONE,
    PRIMARY KEY ("id")
  )`,
  `CREATE UNIQUE INDEX "tokens_by_hash" ON "tokens" ("hash")`,
];

export class FirstSchema1797750000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('The first schema cannot be undone without losing all data. Drop the database instead.');
  }
}
