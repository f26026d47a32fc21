import type { DeadLetter } from '#contracts';
import { DeadLetterRow } from '../entities/event.js';
import { hashKey } from '../keys.js';
import { type Page, PlantRepository } from './repository.js';

export type Rejection = Pick<DeadLetterRow, 'eventKey' | 'origin' | 'reason' | 'body'>;

const ROWS_A_STATEMENT = 1_000;

function deadLetterOf({ id, plant, origin, reason, body, receivedAt }: DeadLetterRow): DeadLetter {
  return { id, plant, origin, reason, body: body.toString('utf8'), receivedAt: receivedAt.toISOString() };
}

export class DeadLetters extends PlantRepository {
  /** Returns their ids. One that is already here gets the new reason. */
  async add(rejections: readonly Rejection[], receivedAt: Date): Promise<string[]> {
    const byId = new Map(rejections.map((rejection) => [hashKey(this.plant, rejection.body), rejection]));
    const rows = [...byId].map(([id, rejection]) => ({ ...rejection, id, plant: this.plant, receivedAt }));
    for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
      const insert = this.manager.createQueryBuilder().insert().into(DeadLetterRow);
      await insert
        .values(rows.slice(start, start + ROWS_A_STATEMENT))
        .orUpdate(['reason'], ['id'])
        .updateEntity(false)
        .execute();
    }
    return [...byId.keys()];
  }

  /** Drops the dead letters of events that have now gone in, and returns their ids. */
  async resolve(eventKeys: readonly string[]): Promise<string[]> {
    if (eventKeys.length === 0) return [];
    const gone = await this.rows<{ id: string }>(
      'WITH gone AS (DELETE FROM dead_letters WHERE plant = $1 AND "eventKey" = ANY($2) RETURNING id) SELECT id FROM gone',
      eventKeys,
    );
    return gone.map(({ id }) => id);
  }

  async find(id: string): Promise<DeadLetter | undefined> {
    if (!/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id)) return undefined;
    const row = await this.manager.findOneBy(DeadLetterRow, { plant: this.plant, id });
    return row ? deadLetterOf(row) : undefined;
  }

  async remove(id: string): Promise<void> {
    await this.manager.delete(DeadLetterRow, { plant: this.plant, id });
  }

  async list(page: Page): Promise<{ total: number; deadLetters: DeadLetter[] }> {
    const query = { columns: '*', from: 'dead_letters WHERE plant = $1', orderBy: '"receivedAt" DESC, id' };
    const { total, rows } = await this.page<DeadLetterRow>(page, query);
    return { total, deadLetters: rows.map(deadLetterOf) };
  }
}
