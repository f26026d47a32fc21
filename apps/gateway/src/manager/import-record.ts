import { randomUUID } from 'node:crypto';
import type { Access, Doer, ImportKind, RowOutcome } from '#contracts';
import type { PlantWriter } from '#store';

/** An import's one line in the activity log. Each part writes it again, so it is true of one that is cut short. */
export class ImportRecord {
  readonly by: Doer;
  private readonly id = randomUUID();
  private readonly rows: Partial<Record<RowOutcome, number>> = {};

  constructor(
    private readonly table: ImportKind,
    access: Access,
  ) {
    this.by = { actor: access.name, via: 'import' };
  }

  add({ activity }: PlantWriter, verdicts: readonly { outcome: RowOutcome }[]): Promise<void> {
    for (const { outcome } of verdicts) this.rows[outcome] = (this.rows[outcome] ?? 0) + 1;
    return activity.record({ kind: 'import', table: this.table, rows: this.rows }, this.by, this.id);
  }
}
