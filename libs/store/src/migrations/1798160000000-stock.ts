import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "plants" ADD "tracksStock" boolean NOT NULL DEFAULT false`,
  `CREATE TABLE "stock" (
    "plant" text NOT NULL,
    "part" text NOT NULL,
    "since" json NOT NULL,
    "count" json,
    "received" double precision NOT NULL,
    "used" double precision NOT NULL,
    "expected" json NOT NULL,
    PRIMARY KEY ("plant", "part")
  )`,
  `CREATE TABLE "purchases" (
    "plant" text NOT NULL,
    "key" uuid NOT NULL,
    "at" double precision NOT NULL,
    "period" integer NOT NULL,
    "kind" text NOT NULL,
    "part" text NOT NULL,
    "quantity" double precision NOT NULL,
    "receipt" text,
    "due" json,
    PRIMARY KEY ("plant", "key")
  )`,
  `CREATE INDEX "purchases_of_part" ON "purchases" ("plant", "part")`,
  `CREATE INDEX "purchases_of_receipt" ON "purchases" ("plant", "receipt")`,
  `CREATE TABLE "former_bills" (
    "plant" text NOT NULL,
    "until" double precision NOT NULL,
    "id" text NOT NULL,
    "components" json NOT NULL,
    PRIMARY KEY ("plant", "until", "id")
  )`,
];

export class Stock1798160000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
