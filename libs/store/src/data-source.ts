import { DataSource } from 'typeorm';
import { phrases, WordedError } from '#language';
import { DeedRow } from './entities/deed.js';
import { AbsenceRow, CapacityChangeRow, DeadLetterRow, EventRow, RetiredEventRow } from './entities/event.js';
import { OrderRow } from './entities/order.js';
import { OutboxRow, RelayRow } from './entities/outbox.js';
import { CellRow, PeriodRow } from './entities/period.js';
import { PlanRow } from './entities/plan.js';
import { PlantRow } from './entities/plant.js';
import { PreviewRow } from './entities/preview.js';
import { ItemRow, ReleaseRow } from './entities/release.js';
import { StandingsRow } from './entities/standing.js';
import { FormerBillRow, PurchaseRow, StockRow } from './entities/stock.js';
import { TokenRow } from './entities/token.js';
import { withAdvisoryLock } from './advisory-lock.js';
import { MIGRATIONS } from './migrations/index.js';

const text = phrases('database');

const ENTITIES = [
  PlantRow,
  OrderRow,
  EventRow,
  RetiredEventRow,
  CapacityChangeRow,
  AbsenceRow,
  DeadLetterRow,
  ReleaseRow,
  ItemRow,
  PeriodRow,
  CellRow,
  PlanRow,
  PreviewRow,
  StandingsRow,
  OutboxRow,
  RelayRow,
  TokenRow,
  StockRow,
  PurchaseRow,
  FormerBillRow,
  DeedRow,
];

export function dataSourceFor(
  url: string,
  onError: (error: Error) => void,
  applicationName = 'pbc',
): DataSource {
  return new DataSource({
    type: 'postgres',
    url,
    applicationName,
    entities: ENTITIES,
    migrations: MIGRATIONS,
    migrationsTableName: 'pbc_migrations',
    installExtensions: false,
    parseInt8: true,
    poolSize: 12,
    connectTimeoutMS: 30_000,
    poolErrorHandler: onError,
    // A process that hangs with a plant locked must not stop that plant for good.
    extra: {
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      idle_in_transaction_session_timeout: 120_000,
    },
    // TypeORM would print failed migrations by itself; they are thrown too, and reported once.
    logger: {
      logQuery: () => undefined,
      logQueryError: () => undefined,
      logQuerySlow: () => undefined,
      logSchemaBuild: () => undefined,
      logMigration: () => undefined,
      log: () => undefined,
    },
  });
}

/** Brings the schema up to date. Processes that start together take turns. */
export async function migrate(source: DataSource): Promise<void> {
  const [{ server_encoding: encoding }] =
    await source.query<{ server_encoding: string }[]>('SHOW server_encoding');
  if (encoding !== 'UTF8') throw new WordedError(text.notUtf8({ encoding }));
  await withAdvisoryLock(source, 'migrations', 'wait', async () => {
    await source.showMigrations();
    const applied = await source.query<{ name: string }[]>('SELECT name FROM pbc_migrations');
    const unknown = applied.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
    if (unknown) {
      throw new WordedError(text.newer({ migration: unknown.name }));
    }
    await source.runMigrations({ transaction: 'all' });
  });
}
