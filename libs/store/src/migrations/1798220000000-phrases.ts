import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Phrases1798220000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`ALTER TABLE "dead_letters" ADD "phrase" json`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`ALTER TABLE "dead_letters" DROP COLUMN "phrase"`);
  }
}
