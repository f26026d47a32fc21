import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `UPDATE "orders" SET "outlook" = json_build_object(
    'finishPeriod', "outlook"->'finishPeriod',
    'drafts', CASE WHEN json_typeof("outlook"->'draft') = 'object' THEN json_build_array("outlook"->'draft') ELSE '[]' END,
    'flags', "outlook"->'flags'
  ) WHERE json_typeof("outlook") = 'object'`,
];

export class LifeOfAnOrder1797840000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    throw new Error('This migration cannot be undone. Restore a backup that the earlier version made.');
  }
}
