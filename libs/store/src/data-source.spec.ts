import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataSourceFor, migrate } from './data-source.js';
import { startEmbeddedPostgres } from './embedded/index.js';

test('migrations that start together build exactly what the entities describe, and refuse a newer database', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pbc-test-'));
  const postgres = await startEmbeddedPostgres(folder);
  const sources = await Promise.all(
    [1, 2, 3].map(() => dataSourceFor(postgres.url, () => undefined).initialize()),
  );
  // TypeORM reads a schema by many queries at once on one connection, which pg wants only in pipeline mode.
  const comparing = dataSourceFor(postgres.url, () => undefined).setOptions({ extra: { pipeline: true } });
  sources.push(await comparing.initialize());
  try {
    await Promise.all(sources.slice(0, 3).map(migrate));
    const { upQueries } = await comparing.driver.createSchemaBuilder().log();
    expect(upQueries.map(({ query }) => query)).toEqual([]);

    await sources[0].query(
      "INSERT INTO pbc_migrations (timestamp, name) VALUES (9999999999999, 'Future9999999999999')",
    );
    await expect(migrate(sources[0])).rejects.toThrow('last used by a newer pbc-planner');
  } finally {
    await Promise.all(sources.map((source) => source.destroy()));
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }
});
