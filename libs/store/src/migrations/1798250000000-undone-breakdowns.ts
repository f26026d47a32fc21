import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Changes that are stored already undo nothing, so their cells keep the minutes that they were planned on. */
export class UndoneBreakdowns1798250000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`ALTER TABLE "capacity_changes" ADD "reverses" uuid`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`ALTER TABLE "capacity_changes" DROP "reverses"`);
  }
}
