import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Standings1798240000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE "standings" (
      "plant" text NOT NULL,
      "period" integer NOT NULL,
      "takenAt" TIMESTAMP WITH TIME ZONE NOT NULL,
      "orders" text[] NOT NULL,
      "statuses" text[] NOT NULL,
      "finishes" integer[] NOT NULL,
      "late" boolean[] NOT NULL,
      PRIMARY KEY ("plant", "period")
    )`);
    // They are written under the plant's lock and kept for a day or two, so compressing them would not pay.
    for (const column of ['orders', 'statuses', 'finishes', 'late'])
      await runner.query(`ALTER TABLE "standings" ALTER "${column}" SET STORAGE EXTERNAL`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP TABLE "standings"`);
  }
}
