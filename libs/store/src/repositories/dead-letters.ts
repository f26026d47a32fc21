import { StringDecoder } from 'node:string_decoder';
import type { EntityManager } from 'typeorm';
import { type DeadLetter, LIMITS } from '#contracts';
import type { Text } from '#language';
import { DeadLetterRow } from '../entities/event.js';
import { letterKey } from '../keys.js';
import { reasonAs, reasonToStore } from '../stored-reason.js';
import { type Page, PlantRepository } from './repository.js';

export type Rejection = Pick<DeadLetterRow, 'eventKey' | 'origin' | 'sender' | 'terminal' | 'body'> & {
  reason: Text;
  /** If it is a dead letter already. */
  id?: string;
};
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

/** The smallest bodies are whole while they fit their share of a page. It ends early if it is still too large. */
async function listLetters(
  manager: EntityManager,
  { offset, limit }: Page,
  condition: string,
  ...values: unknown[]
): Promise<LetterPage> {
  const from = `dead_letters WHERE ${condition}`;
  const [{ total }] = await manager.query<{ total: number }[]>(
    `SELECT count(*) AS total FROM ${from}`,
    values,
  );
  const rows = await manager.query<(StoredLetter & { cut: boolean })[]>(
    `WITH page AS (
       SELECT id, "receivedAt", octet_length(body) AS bytes,
         octet_length(origin) + octet_length(reason) + coalesce(octet_length(phrase::text), 0) AS words
       FROM (SELECT * FROM ${from} ORDER BY ${NEWEST_FIRST} OFFSET $${values.length + 1} LIMIT $${values.length + 2}) AS asked
     ), shares AS (
       SELECT *, CASE WHEN sum(bytes) OVER (ORDER BY bytes, ${NEWEST_FIRST}) <= ${LIMITS.wholeLetterBytes} THEN bytes
         ELSE least(bytes, ${LIMITS.cutLetterBytes}) END AS shown
       FROM page
     ), running AS (
       SELECT id, bytes, shown, sum(shown + words) OVER (ORDER BY ${NEWEST_FIRST}) AS size FROM shares
     )
     SELECT id, plant, origin, reason, phrase, "receivedAt", substring(body FOR shown) AS body, shown < bytes AS cut
     FROM running JOIN dead_letters USING (id) WHERE size <= ${LIMITS.letterPageBytes} ORDER BY ${NEWEST_FIRST}`,
    [...values, offset, limit],
  );
  const deadLetters = rows.map(({ cut, ...letter }) =>
    // The decoder holds back a character that was cut in two.
    cut
      ? { ...deadLetterOf(letter), body: new StringDecoder().write(letter.body), cut }
      : deadLetterOf(letter),
  );
  return { total, deadLetters };
}

/** Returns their ids. One that is already here gets the new reason. */
async function addLetters(
  manager: EntityManager,
  rejections: readonly Rejection[],
  shared: Pick<DeadLetterRow, 'plant' | 'stray' | 'receivedAt'>,
): Promise<string[]> {
  const byId = new Map(
    rejections.map((each) => [each.id ?? letterKey(shared.plant ?? '', each.body, each.terminal), each]),
  );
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

  async ofEvents(
    eventKeys: readonly string[],
  ): Promise<Pick<DeadLetterRow, 'id' | 'eventKey' | 'sender' | 'terminal' | 'body'>[]> {
    if (eventKeys.length === 0) return [];
    return this.rows(
      'SELECT id, "eventKey", sender, terminal, body FROM dead_letters WHERE plant = $1 AND "eventKey" = ANY($2)',
      eventKeys,
    );
  }

  async find(id: string): Promise<StoredLetter | null> {
    return isId(id) ? this.manager.findOneBy(DeadLetterRow, { plant: this.plant, id }) : null;
  }

  /** Returns the ids of those that were still there. */
  async remove(ids: readonly string[]): Promise<string[]> {
    if (ids.length === 0) return [];
    const gone = await this.rows<{ id: string }>(
      'WITH gone AS (DELETE FROM dead_letters WHERE plant = $1 AND id = ANY($2) RETURNING id) SELECT id FROM gone',
      ids,
    );
    return gone.map(({ id }) => id);
  }

  list(page: Page): Promise<LetterPage> {
    return listLetters(this.manager, page, 'plant = $1', this.plant);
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

  listStrays(page: Page): Promise<LetterPage> {
    return listLetters(this.manager, page, 'stray');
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
