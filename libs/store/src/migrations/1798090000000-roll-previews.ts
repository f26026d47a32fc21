import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `CREATE TABLE "previews" (
    "plant" text NOT NULL,
    "id" text NOT NULL,
    "madeAt" TIMESTAMP WITH TIME ZONE NOT NULL,
    "version" bigint NOT NULL,
    "batch" json NOT NULL,
    "shown" json NOT NULL,
    PRIMARY KEY ("plant", "id")
  )`,
  `ALTER TABLE "plants" ADD "requestedPreview" text`,
  `ALTER TABLE "periods" ADD "preview" text`,
];

export class RollPreviews1798090000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
