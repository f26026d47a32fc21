import type { MigrationInterface, QueryRunner } from 'typeorm';

export class FloorReports1798210000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      `CREATE INDEX "events_of_stage" ON "events" ("plant", "period", "stage") WHERE "stage" IS NOT NULL`,
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP INDEX "events_of_stage"`);
  }
}
