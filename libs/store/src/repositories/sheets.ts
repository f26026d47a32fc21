import { type ImportKind, type Layout, SHEET_LIMITS } from '#contracts';
import { upsertRows } from '../bulk.js';
import { LayoutRow, SheetLineRow } from '../entities/sheet.js';
import { PlantRepository } from './repository.js';

type StoredLayout = Pick<LayoutRow, 'layout' | 'usedAt'>;

const layoutOf = ({ layout, usedAt }: StoredLayout): Layout => ({ ...layout, usedAt: usedAt.toISOString() });

/** What a plant remembers of the sheets that it has imported. */
export class Sheets extends PlantRepository {
  /** The last used first. */
  async layouts(kind?: ImportKind): Promise<Layout[]> {
    const sql = `SELECT layout, "usedAt" FROM layouts WHERE plant = $1 AND ($2::text IS NULL OR layout->>'kind' = $2)
      ORDER BY "usedAt" DESC, id`;
    return (await this.rows<StoredLayout>(sql, kind ?? null)).map(layoutOf);
  }

  /** Beyond the limit, the one that has been unused for longest is forgotten. */
  async saveLayout(layout: LayoutRow['layout'], usedAt: Date): Promise<void> {
    await upsertRows(this.manager, LayoutRow, [{ plant: this.plant, id: layout.id, usedAt, layout }]);
    await this.rows(
      `DELETE FROM layouts WHERE plant = $1 AND id IN (
         SELECT id FROM layouts WHERE plant = $1 ORDER BY "usedAt" DESC OFFSET $2
       )`,
      SHEET_LIMITS.layouts,
    );
  }

  async forgetLayout(id: string): Promise<Layout | undefined> {
    const sql = `WITH gone AS (DELETE FROM layouts WHERE plant = $1 AND id = $2 RETURNING *) SELECT layout, "usedAt" FROM gone`;
    return (await this.rows<StoredLayout>(sql, id)).map(layoutOf).at(0);
  }

  async memoriesOf<Memory>(orders: readonly string[]): Promise<Map<string, Memory>> {
    if (orders.length === 0) return new Map();
    const sql = 'SELECT "order", memory FROM sheet_lines WHERE plant = $1 AND "order" = ANY($2)';
    const rows = await this.rows<{ order: string; memory: Memory }>(sql, orders);
    return new Map(rows.map(({ order, memory }) => [order, memory]));
  }

  saveMemories(memories: Iterable<readonly [string, object]>): Promise<void> {
    const rows = [...new Map(memories)].map(([order, memory]) => ({ plant: this.plant, order, memory }));
    return upsertRows(this.manager, SheetLineRow, rows);
  }
}
