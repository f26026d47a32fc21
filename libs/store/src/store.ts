import { createHash, randomUUID } from 'node:crypto';
import type { DataSource, EntityManager } from 'typeorm';
import { type PlantDocument, quote, Refusal } from '#contracts';
import { phrases } from '#language';
import { Timeline } from '#production';
import { withAdvisoryLock } from './advisory-lock.js';
import { dataSourceFor, migrate } from './data-source.js';
import { Notices } from './notices.js';
import { type PlantCounters, PlantReader, type StoredContext } from './plant-reader.js';
import { PlantWriter } from './plant-writer.js';
import { AllDeadLetters } from './repositories/dead-letters.js';
import { Outbox } from './repositories/outbox.js';
import { Periods } from './repositories/periods.js';
import { Relays } from './repositories/relays.js';
import { StagedRoll } from './repositories/staged-roll.js';
import { Tokens } from './repositories/tokens.js';
import { type DatabaseRight, requireRights } from './requirements.js';

const notFound = phrases('notFound');

const COUNTERS = `SELECT id, "documentId", "anchoredAt", period, "requestedPeriod", "requestedPreview", "requestedBy",
  "nextRollAt", "inputVersion", "plannedVersion", "outboxSequence", "settledAfter", "tracksStock" FROM plants`;

export class UnknownPlant extends Refusal {
  constructor(plant: string) {
    super(404, notFound.plant({ plant: quote(plant) }));
  }
}

/** The only truth. Everything about a plant is read and written through one of its transactions. */
export class Store {
  readonly tokens: Tokens;
  readonly outbox: Outbox;
  readonly relays: Relays;
  readonly deadLetters: AllDeadLetters;
  /** A document may hold thousands of products and changes seldom, so it is parsed once for each period. */
  private readonly contexts = new Map<string, { key: string; context: StoredContext }>();

  private constructor(
    private readonly source: DataSource,
    readonly notices: Notices,
  ) {
    this.tokens = new Tokens(source.manager);
    this.outbox = new Outbox(source.manager);
    this.relays = new Relays(source.manager);
    this.deadLetters = new AllDeadLetters(source.manager);
  }

  /** Connects and migrates. `onError` hears of idle connections that break; they are replaced. */
  static async open(url: string, onError: (error: Error) => void): Promise<Store> {
    const source = await dataSourceFor(url, onError).initialize();
    try {
      await migrate(source);
    } catch (error) {
      await source.destroy();
      throw error;
    }
    return new Store(source, new Notices(url));
  }

  async close(): Promise<void> {
    await this.notices.close();
    await this.source.destroy();
  }

  async ping(): Promise<void> {
    await this.source.query('SELECT 1');
  }

  requireRights(rights: DatabaseRight[]): Promise<void> {
    return requireRights(this.source, rights);
  }

  /** Eight hex digits that tell this database from others, and from one that is made anew in its place. */
  async identity(): Promise<string> {
    const [{ identity }] = await this.source.query<{ identity: string }[]>(
      `SELECT concat_ws('/', system_identifier, pg_database.oid, 'plants'::regclass::oid) AS identity
       FROM pg_control_system(), pg_database WHERE datname = current_database()`,
    );
    return createHash('sha256').update(identity).digest('hex').slice(0, 8);
  }

  exclusively<T>(name: string, ifHeld: 'wait' | 'skip', work: () => Promise<T>): Promise<T | undefined> {
    return withAdvisoryLock(this.source, name, ifHeld, work);
  }

  plants(): Promise<PlantCounters[]> {
    return this.source.query<PlantCounters[]>(`${COUNTERS} ORDER BY id`);
  }

  counters(plant: string): Promise<PlantCounters> {
    return this.countersOf(this.source.manager, plant, '');
  }

  /** Reads one consistent snapshot, and blocks nobody. */
  read<T>(plant: string, work: (reader: PlantReader) => Promise<T> | T): Promise<T> {
    return this.source.transaction('REPEATABLE READ', async (manager) => {
      const counters = await this.countersOf(manager, plant, '');
      return work(new PlantReader(manager, counters, await this.contextOf(manager, counters)));
    });
  }

  /** Changes a plant under its lock, at the connection's READ COMMITTED. Either all of `work` is durable when this resolves, or none of it is. */
  write<T>(plant: string, work: (writer: PlantWriter) => Promise<T> | T): Promise<T> {
    return this.source.transaction((manager) => this.writeIn(manager, plant, work));
  }

  /** The same, first staging large rows, so that the lock is not held while they are sent. */
  stageAndWrite<T>(
    plant: string,
    stage: (staged: StagedRoll) => Promise<void> | undefined,
    work: (writer: PlantWriter) => Promise<T>,
  ): Promise<T> {
    return this.source.transaction(async (manager) => {
      await stage(new StagedRoll(manager, plant));
      return this.writeIn(manager, plant, work);
    });
  }

  /** The same, first creating the plant from `document` if there is none. */
  createOrWrite<T>(
    plant: string,
    document: PlantDocument,
    work: (writer: PlantWriter) => Promise<T>,
  ): Promise<T> {
    return this.source.transaction(async (manager) => {
      await manager.query(
        `INSERT INTO plants (id, document, "documentId", "anchoredAt", period, "requestedPeriod",
           "inputVersion", "plannedVersion", "outboxSequence", "settledAfter")
         VALUES ($1, $2, $3, $4, 0, 0, 0, 0, 0, 0) ON CONFLICT DO NOTHING`,
        [plant, JSON.stringify(document), randomUUID(), new Date()],
      );
      return this.writeIn(manager, plant, work);
    });
  }

  private async writeIn<T>(
    manager: EntityManager,
    plant: string,
    work: (writer: PlantWriter) => Promise<T> | T,
  ): Promise<T> {
    const counters = await this.countersOf(manager, plant, 'FOR UPDATE');
    const writer = new PlantWriter(manager, counters, await this.contextOf(manager, counters));
    const result = await work(writer);
    await writer.flush();
    return result;
  }

  private async countersOf(
    manager: EntityManager,
    plant: string,
    lock: '' | 'FOR UPDATE',
  ): Promise<PlantCounters> {
    const rows = await manager.query<PlantCounters[]>(`${COUNTERS} WHERE id = $1 ${lock}`, [plant]);
    if (rows.length === 0) throw new UnknownPlant(plant);
    return rows[0];
  }

  private async contextOf(
    manager: EntityManager,
    { id, documentId, period, anchoredAt }: PlantCounters,
  ): Promise<StoredContext> {
    const key = `${documentId} ${period}`;
    const cached = this.contexts.get(id);
    if (cached?.key === key) return cached.context;
    const [{ document }] = await manager.query<{ document: PlantDocument }[]>(
      'SELECT document FROM plants WHERE id = $1',
      [id],
    );
    const opened = await new Periods(manager, id).remembered(period);
    const context = { plant: document, timeline: new Timeline(document, opened, anchoredAt.getTime()) };
    this.contexts.set(id, { key, context });
    return context;
  }
}
