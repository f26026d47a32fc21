import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "events" ADD "actor" text, ADD "via" text`,
  // Without it, each page of the log would sort all of a plant's events. It grows only at its end.
  `CREATE INDEX "events_by_arrival" ON "events" ("plant", "receivedAt", "arrival") WHERE "via" IS DISTINCT FROM 'import'`,
  `ALTER TABLE "plants" ADD "requestedBy" text`,
  `ALTER TABLE "periods" ADD "actor" text, ADD "via" text`,
  `ALTER TABLE "tokens" ADD "createdBy" text, ADD "revokedBy" text`,
  `CREATE TABLE "deeds" (
    "plant" text NOT NULL,
    "id" uuid NOT NULL,
    "arrival" BIGSERIAL NOT NULL,
    "at" TIMESTAMP WITH TIME ZONE NOT NULL,
    "kind" text NOT NULL,
    "actor" text,
    "via" text,
    "data" json NOT NULL,
    PRIMARY KEY ("plant", "id")
  )`,
];

export class Activity1798230000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
