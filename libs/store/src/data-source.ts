import { DataSource, type DataSourceOptions, type EntityManager } from 'typeorm';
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
import { LayoutRow, SheetLineRow } from './entities/sheet.js';
import { StandingsRow } from './entities/standing.js';
import { FormerBillRow, PurchaseRow, StockRow } from './entities/stock.js';
import { TokenRow } from './entities/token.js';
import { withAdvisoryLock } from './advisory-lock.js';
import { Connections } from './connections.js';
import { MIGRATIONS } from './migrations/index.js';
import { requireCreateInSchema, requireServer, requireTables } from './requirements.js';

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
  LayoutRow,
  SheetLineRow,
];

const MIGRATIONS_TABLE = 'pbc_migrations';

/** Explains a pooler's refusal, and ends only once its connections have closed. */
class Database extends DataSource {
  constructor(
    private readonly connections: Connections,
    options: DataSourceOptions,
  ) {
    super(options);
  }

  override async initialize(): Promise<this> {
    return super.initialize().catch((error: Error) => {
      const parameter = /^unsupported startup parameter(?: in options)?: (\w+)/.exec(error.message)?.[1];
      throw parameter ? new WordedError(text.poolerRefuses({ parameter }), { cause: error }) : error;
    });
  }

  override async destroy(): Promise<void> {
    await super.destroy();
    await this.connections.closed();
  }
}

export function dataSourceFor(
  url: string,
  onError: (error: Error) => void,
  applicationName = 'pbc',
): DataSource {
  const connections = new Connections();
  return new Database(connections, {
    type: 'postgres',
    url,
    applicationName,
    entities: ENTITIES,
    migrations: MIGRATIONS,
    migrationsTableName: MIGRATIONS_TABLE,
    installExtensions: false,
    parseInt8: true,
    poolSize: 12,
    connectTimeoutMS: 30_000,
    poolErrorHandler: onError,
    extra: connections.poolOptions,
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

/** In their sequence. Only the first schema of the `search_path` counts, which is where they are run. */
async function appliedMigrations(manager: EntityManager): Promise<string[]> {
  const tables = await manager.query<unknown[]>(
    'SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1',
    [MIGRATIONS_TABLE],
  );
  if (tables.length === 0) return [];
  const rows = await manager.query<{ name: string }[]>(`SELECT name FROM ${MIGRATIONS_TABLE} ORDER BY id`);
  return rows.map(({ name }) => name);
}

/** Brings the schema up to date. Processes that start together take turns. */
export async function migrate(source: DataSource): Promise<void> {
  await requireServer(source);
  await requireTables(source, [
    MIGRATIONS_TABLE,
    ...source.entityMetadatas.map(({ tableName }) => tableName),
  ]);
  await withAdvisoryLock(source, 'migrations', 'wait', async () => {
    const applied = await appliedMigrations(source.manager);
    const unknown = applied.find((name) => !MIGRATIONS.some((migration) => migration.name === name));
    if (unknown) throw new WordedError(text.newer({ migration: unknown }));
    if (applied.length === MIGRATIONS.length) return;
    await requireCreateInSchema(source);
    await source.runMigrations({ transaction: 'all' });
  });
}
