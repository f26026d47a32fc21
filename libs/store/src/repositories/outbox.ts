import type { EntityManager } from 'typeorm';
import type { OutboxRow } from '../entities/outbox.js';

export type OutboxEntry = Pick<OutboxRow, 'sequence' | 'message' | 'createdAt'>;

export class Outbox {
  constructor(private readonly manager: EntityManager) {}

  after(plant: string, sequence: number, limit: number): Promise<OutboxEntry[]> {
    return this.manager.query<OutboxEntry[]>(
      'SELECT sequence, message, "createdAt" FROM outbox WHERE plant = $1 AND sequence > $2 ORDER BY sequence LIMIT $3',
      [plant, sequence, limit],
    );
  }

  /** Keeps what has yet to go to Kafka. Returns how many went. */
  async removeBefore(time: Date): Promise<number> {
    const [, count] = await this.manager.query<[unknown, number]>(
      `DELETE FROM outbox WHERE "createdAt" < $1
       AND NOT EXISTS (SELECT FROM relays WHERE plant = outbox.plant AND sequence < outbox.sequence)`,
      [time],
    );
    return count;
  }
}
