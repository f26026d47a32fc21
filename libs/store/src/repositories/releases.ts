import { assembleRelease, type Item, type Release, type ReleaseHead } from '#contracts';
import type { Entry, Minutes } from '#production';
import { upsertRows, upsertStatement } from '../bulk.js';
import { ItemRow, ReleaseRow } from '../entities/release.js';
import { PlantRepository } from './repository.js';

export type StageRelease = Omit<ReleaseRow, 'plant'>;

interface WorkLeft {
  items: number;
  expressItems: number;
  expressMinutes: Minutes;
}

const ENTRY = 'stage, item, "openingMinutes", "plannedMinutes", "outputMinutes"';

export const itemRowsOf = (plant: string, entries: readonly Entry[]): ItemRow[] =>
  entries.map((entry) => ({
    ...entry,
    plant,
    order: entry.item.order,
    lot: entry.item.lot,
    centre: entry.item.centre ?? '',
  }));

export class Releases extends PlantRepository {
  async heads(): Promise<Map<string, StageRelease>> {
    const rows = await this.rows<StageRelease>(
      'SELECT stage, head, "lastSequence" FROM releases WHERE plant = $1',
    );
    return new Map(rows.map((row) => [row.stage, row]));
  }

  /** @param blank the head of a stage that has had no release yet */
  async of(blank: ReleaseHead): Promise<Release> {
    const where = 'WHERE plant = $1 AND stage = $2';
    const heads = await this.rows<{ head: ReleaseHead }>(`SELECT head FROM releases ${where}`, blank.stage);
    const rows = await this.rows<{ item: Item }>(`SELECT item FROM items ${where}`, blank.stage);
    const items = rows.map(({ item }) => item).filter(({ quantity }) => quantity > 0);
    return assembleRelease(heads[0]?.head ?? blank, items);
  }

  entries(): Promise<Entry[]> {
    return this.rows<Entry>(`SELECT ${ENTRY} FROM items WHERE plant = $1`);
  }

  /** By the id of each stage or centre that has work left on its lists. */
  async workLeft(): Promise<Map<string, WorkLeft>> {
    const express = `FILTER (WHERE item->>'list' = 'express')`;
    const rows = await this.rows<WorkLeft & { resource: string }>(
      `SELECT coalesce(nullif(centre, ''), stage) AS resource, count(*) AS items, count(*) ${express} AS "expressItems",
         coalesce(sum((item->>'minutes')::numeric) ${express}, 0)::float8 AS "expressMinutes"
       FROM items WHERE plant = $1 AND (item->>'quantity')::numeric > 0 GROUP BY 1`,
    );
    return new Map(rows.map(({ resource, ...left }) => [resource, left]));
  }

  /** Those of some orders, and all those of some stages. */
  async entriesOf(orders: readonly string[], stages: readonly string[]): Promise<Entry[]> {
    if (orders.length === 0) return [];
    const select = `SELECT ${ENTRY} FROM items WHERE plant = $1`;
    if (stages.length === 0) return this.rows<Entry>(`${select} AND "order" = ANY($2)`, orders);
    return this.rows<Entry>(`${select} AND ("order" = ANY($2) OR stage = ANY($3))`, orders, stages);
  }

  saveHeads(heads: readonly StageRelease[]): Promise<void> {
    return upsertRows(
      this.manager,
      ReleaseRow,
      heads.map((head) => ({ ...head, plant: this.plant })),
    );
  }

  /** Both in one round trip, for the few that a report changes. */
  async saveRevision(entries: readonly Entry[], heads: readonly StageRelease[]): Promise<void> {
    const { manager, plant } = this;
    if (entries.length + heads.length === 0) return;
    await manager.query(
      `WITH listed AS (${upsertStatement(manager, ItemRow)}) ${upsertStatement(manager, ReleaseRow, 2)}`,
      [itemRowsOf(plant, entries), heads.map((head) => ({ ...head, plant }))].map((rows) =>
        JSON.stringify(rows),
      ),
    );
  }

  saveEntries(entries: readonly Entry[]): Promise<void> {
    return upsertRows(this.manager, ItemRow, itemRowsOf(this.plant, entries));
  }
}
