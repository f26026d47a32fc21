import type { EntityManager } from 'typeorm';

/** What the outbox says has changed since the last relay. */
export interface Backlog {
  stages: string[];
  hasPlan: boolean;
  /** The plant was edited, or has never been relayed. */
  hasEverything: boolean;
}

export interface RelayStanding {
  plant: string;
  waiting: number;
  oldestAt: Date | null;
}

/** How far each plant's outbox has gone to Kafka. */
export class Relays {
  constructor(private readonly manager: EntityManager) {}

  standings(): Promise<RelayStanding[]> {
    return this.manager.query<RelayStanding[]>(
      `SELECT id AS plant, "outboxSequence" - coalesce(sequence, 0) AS waiting,
         (SELECT "createdAt" FROM outbox WHERE plant = id AND sequence > coalesce(relays.sequence, 0)
          ORDER BY sequence LIMIT 1) AS "oldestAt"
       FROM plants LEFT JOIN relays ON plant = id ORDER BY id`,
    );
  }

  /**
   * Hands a plant's backlog to `relay`, and then counts it as relayed. One replica at a time has a plant's turn;
   * the others get false. If this rejects, the turn may have passed on while `relay` was still at work.
   */
  async takeTurn(plant: string, relay: (backlog: Backlog) => Promise<void>): Promise<boolean> {
    return this.manager.transaction(async (manager) => {
      const [{ isOurs }] = await manager.query<{ isOurs: boolean }[]>(
        'SELECT pg_try_advisory_xact_lock(hashtextextended($1, 0)) AS "isOurs"',
        [`pbc/relay/${plant}`],
      );
      if (!isOurs) return false;
      const [{ from, to }] = await manager.query<{ from: number | null; to: number }[]>(
        'SELECT sequence AS "from", "outboxSequence" AS "to" FROM plants LEFT JOIN relays ON plant = id WHERE id = $1',
        [plant],
      );
      const changes = await manager.query<{ type: string; stage: string | null }[]>(
        'SELECT DISTINCT type, stage FROM outbox WHERE plant = $1 AND sequence > $2 AND sequence <= $3',
        [plant, from ?? to, to],
      );
      await relay({
        stages: changes.flatMap(({ stage }) => stage ?? []),
        hasPlan: changes.some(({ type }) => type === 'plan'),
        hasEverything: from === null || changes.some(({ type }) => type === 'plant'),
      });
      await manager.query(
        'INSERT INTO relays (plant, sequence) VALUES ($1, $2) ON CONFLICT (plant) DO UPDATE SET sequence = $2',
        [plant, to],
      );
      return true;
    });
  }

  /** For when Kafka is switched off, so that the outbox waits for it no longer. */
  async forget(): Promise<void> {
    await this.manager.query('DELETE FROM relays');
  }
}
