import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Sheets1798270000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE "layouts" (
      "plant" text NOT NULL,
      "id" text NOT NULL,
      "usedAt" TIMESTAMP WITH TIME ZONE NOT NULL,
      "layout" json NOT NULL,
      PRIMARY KEY ("plant", "id")
    )`);
    await runner.query(`CREATE TABLE "sheet_lines" (
      "plant" text NOT NULL,
      "order" text NOT NULL,
      "memory" json NOT NULL,
      PRIMARY KEY ("plant", "order")
    )`);
    await runner.query(
      `CREATE INDEX "orders_lines" ON "orders" ("plant", regexp_replace("id", '~[^~]*$', '')) WHERE strpos("id", '~') > 0`,
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP INDEX "orders_lines"`);
    await runner.query(`DROP TABLE "sheet_lines", "layouts"`);
  }
}
