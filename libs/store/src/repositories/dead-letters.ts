import type { EntityManager } from 'typeorm';
import type { DeadLetter } from '#contracts';
import type { Text } from '#language';
import { DeadLetterRow } from '../entities/event.js';
import { letterKey } from '../keys.js';
import { reasonAs, reasonToStore } from '../stored-reason.js';
import { type Page, pageOf, PlantRepository } from './repository.js';

export type Rejection = Pick<DeadLetterRow, 'eventKey' | 'origin' | 'body'> & { reason: Text };
export type StoredLetter = Omit<DeadLetterRow, 'eventKey' | 'stray' | 'relayed'>;
type LetterPage = { total: number; deadLetters: DeadLetter[] };

const ROWS_A_STATEMENT = 1_000;
const NEWEST_FIRST = '"receivedAt" DESC, id';

const isId = (id: string): boolean => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id);

export function deadLetterOf(letter: StoredLetter): DeadLetter {
  const { id, plant, origin, body, receivedAt } = letter;
  return {
    id,
    plant,
    origin,
    ...reasonAs('reason', letter),
    body: body.toString('utf8'),
    receivedAt: receivedAt.toISOString(),
  };
}

/** Returns their ids. One that is already here gets the new reason. */
async function addLetters(
  manager: EntityManager,
  rejections: readonly Rejection[],
  shared: Pick<DeadLetterRow, 'plant' | 'stray' | 'receivedAt'>,
): Promise<string[]> {
  const byId = new Map(rejections.map((each) => [letterKey(shared.plant ?? '', each.body), each]));
  const rows = [...byId].map(([id, rejection]) => ({
    ...rejection,
    ...reasonToStore(rejection.reason),
    ...shared,
    id,
    relayed: false,
  }));
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    const insert = manager.createQueryBuilder().insert().into(DeadLetterRow);
    await insert
      .values(rows.slice(start, start + ROWS_A_STATEMENT))
      .orUpdate(['reason', 'phrase', 'stray'], ['id'])
      .updateEntity(false)
      .execute();
  }
  return [...byId.keys()];
}

export class DeadLetters extends PlantRepository {
  add(rejections: readonly Rejection[], receivedAt: Date): Promise<string[]> {
    return addLetters(this.manager, rejections, { plant: this.plant, stray: false, receivedAt });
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

  async find(id: string): Promise<StoredLetter | null> {
    return isId(id) ? this.manager.findOneBy(DeadLetterRow, { plant: this.plant, id }) : null;
  }

  async remove(id: string): Promise<void> {
    await this.manager.delete(DeadLetterRow, { plant: this.plant, id });
  }

  async list(page: Page): Promise<LetterPage> {
    const query = { columns: '*', from: 'dead_letters WHERE plant = $1', orderBy: NEWEST_FIRST };
    const { total, rows } = await this.page<DeadLetterRow>(page, query);
    return { total, deadLetters: rows.map(deadLetterOf) };
  }
}

/** Dead letters beyond any one plant: the strays, which named no known plant, and those that Kafka is owed. */
export class AllDeadLetters {
  constructor(private readonly manager: EntityManager) {}

  /** @param plant the one that they named, whose own list will have them too once it exists */
  async addStrays(plant: string | null, rejections: readonly Rejection[]): Promise<void> {
    await addLetters(this.manager, rejections, { plant, stray: true, receivedAt: new Date() });
  }

  async findStray(id: string): Promise<StoredLetter | null> {
    return isId(id) ? this.manager.findOneBy(DeadLetterRow, { stray: true, id }) : null;
  }

  async removeStray(id: string): Promise<void> {
    await this.manager.delete(DeadLetterRow, { stray: true, id });
  }

  async listStrays(page: Page): Promise<LetterPage> {
    const query = { columns: '*', from: 'dead_letters WHERE stray', orderBy: NEWEST_FIRST };
    const { total, rows } = await pageOf<DeadLetterRow>(this.manager, page, query, []);
    return { total, deadLetters: rows.map(deadLetterOf) };
  }

  counts(): Promise<{ plant: string | null; stray: boolean; count: number }[]> {
    return this.manager.query('SELECT plant, stray, count(*) AS count FROM dead_letters GROUP BY 1, 2');
  }

  unrelayed(limit: number): Promise<StoredLetter[]> {
    return this.manager.query('SELECT * FROM dead_letters WHERE NOT relayed ORDER BY "receivedAt" LIMIT $1', [
      limit,
    ]);
  }

  /** Skips those that a plant's transaction holds, so that the two never deadlock. They are only sent again. */
  async markRelayed(ids: readonly string[]): Promise<void> {
    await this.manager.query(
      'UPDATE dead_letters SET relayed = true WHERE id IN (SELECT id FROM dead_letters WHERE id = ANY($1) FOR UPDATE SKIP LOCKED)',
      [ids],
    );
  }
}
