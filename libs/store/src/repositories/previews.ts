import type { NextRoll } from '#contracts';
import { upsertRows } from '../bulk.js';
import { PreviewRow } from '../entities/preview.js';
import { PlantRepository } from './repository.js';

export type StoredPreview = Omit<PreviewRow, 'plant'>;

/** For each plant. One of 10,000 orders takes about 100 kB. */
export const KEPT_PREVIEWS = 100;

export class Previews extends PlantRepository {
  async has(id: string): Promise<boolean> {
    return (await this.rows('SELECT FROM previews WHERE plant = $1 AND id = $2', id)).length > 0;
  }

  async batchOf(id: string): Promise<Pick<StoredPreview, 'batch' | 'version'>> {
    const sql = 'SELECT batch, version FROM previews WHERE plant = $1 AND id = $2';
    const found = (await this.rows<Pick<StoredPreview, 'batch' | 'version'>>(sql, id)).at(0);
    if (!found) throw new Error(`The preview ${id} is not stored.`);
    return found;
  }

  /** The one that was made from this version of the plant. */
  async shownAt(version: number): Promise<NextRoll | undefined> {
    const sql = 'SELECT shown FROM previews WHERE plant = $1 AND version = $2 LIMIT 1';
    return (await this.rows<Pick<StoredPreview, 'shown'>>(sql, version)).at(0)?.shown;
  }

  /** Drops the oldest beyond the limit, but never the one that a roll has been asked for with. */
  async add(preview: StoredPreview, requested: string | null): Promise<void> {
    await this.rows(
      `DELETE FROM previews WHERE plant = $1 AND id IN (
         SELECT id FROM previews WHERE plant = $1 ORDER BY id IS DISTINCT FROM $2, "madeAt" DESC OFFSET $3
       )`,
      requested,
      KEPT_PREVIEWS - 1,
    );
    await upsertRows(this.manager, PreviewRow, [{ ...preview, plant: this.plant }]);
  }

  async clear(): Promise<void> {
    await this.rows('DELETE FROM previews WHERE plant = $1');
  }
}
