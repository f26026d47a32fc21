import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "events" ADD "centre" text`,
  `ALTER TABLE "capacity_changes" ADD "centre" text`,
  `ALTER TABLE "tokens" ADD "centre" text`,
  `ALTER TABLE "cells" ADD "centre" text NOT NULL DEFAULT '', ADD "people" json, ADD "absent" json, ADD "setups" json,
     DROP CONSTRAINT "cells_pkey", ADD PRIMARY KEY ("plant", "period", "stage", "centre")`,
  `ALTER TABLE "cells" ALTER "centre" DROP DEFAULT`,
  `ALTER TABLE "items" ADD "centre" text NOT NULL DEFAULT '',
     DROP CONSTRAINT "items_pkey", ADD PRIMARY KEY ("plant", "order", "lot", "stage", "centre")`,
  `ALTER TABLE "items" ALTER "centre" DROP DEFAULT`,
  `CREATE TABLE "absences" (
    "plant" text NOT NULL,
    "key" uuid NOT NULL,
    "time" double precision NOT NULL,
    "person" text NOT NULL,
    "from" integer NOT NULL,
    "to" integer NOT NULL,
    "fromDate" text,
    "toDate" text,
    "withdrawn" boolean NOT NULL,
    PRIMARY KEY ("plant", "key")
  )`,
];

export class CentresAndPeople1798150000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
