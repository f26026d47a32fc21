import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "events" ADD "sender" text`,
  `ALTER TABLE "retired_events" ADD "sender" text, ADD "stage" text, ADD "centre" text, ADD "digest" uuid`,
  `ALTER TABLE "dead_letters" ADD "sender" text NOT NULL DEFAULT 'planner', ADD "terminal" json`,
  `UPDATE "dead_letters" SET "sender" = 'ingest' WHERE "origin" LIKE 'Kafka %'`,
  // A letter's origin names its token. Of several tokens with one name, the one that may send least is taken.
  `UPDATE "dead_letters" SET "sender" = sent."role", "terminal" = sent."terminal" FROM (
    SELECT DISTINCT ON (letter."id") letter."id", token."role", CASE WHEN token."role" = 'terminal'
      THEN json_strip_nulls(json_build_object('stage', token."stage", 'centre', token."centre")) END AS "terminal"
    FROM "dead_letters" AS letter JOIN "tokens" AS token ON letter."origin" = 'HTTP, token ' || token."name"
    WHERE token."role" IN ('terminal', 'ingest') AND coalesce(token."plant", letter."plant") = letter."plant"
      AND token."createdAt" <= letter."receivedAt"
    ORDER BY letter."id", token."role" DESC, token."createdAt" DESC
  ) AS sent WHERE sent."id" = "dead_letters"."id"`,
];

/** Events that are stored already have no sender, and those that are retired already no digest. */
export class Senders1798260000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
