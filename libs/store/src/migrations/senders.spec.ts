import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataSourceFor, migrate } from '../data-source.js';
import { startEmbeddedPostgres } from '../embedded/index.js';
import { Senders1798260000000 } from './1798260000000-senders.js';
import { MIGRATIONS } from './index.js';

test('a dead letter from before senders were stored gets the limits of the token that sent it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pbc-test-'));
  const postgres = await startEmbeddedPostgres(folder);
  const open = () => dataSourceFor(postgres.url, () => undefined);
  const migrations = MIGRATIONS.slice(0, MIGRATIONS.indexOf(Senders1798260000000));
  const [old, current] = [await open().setOptions({ migrations }).initialize(), await open().initialize()];
  try {
    await old.runMigrations();
    await old.query(`
      INSERT INTO plants (id, document, "documentId", "anchoredAt", period, "requestedPeriod", "inputVersion",
        "plannedVersion", "outboxSequence", "settledAfter") VALUES ('p', '{}', gen_random_uuid(), now(), 0, 0, 0, 0, 0, 0);
      INSERT INTO tokens (id, hash, name, role, plant, stage, centre, "createdAt") VALUES
        ('1', '1', 'tablet', 'terminal', 'p', 'sew', 'l1', '2020-01-01'),
        ('2', '2', 'erp', 'ingest', NULL, NULL, NULL, '2020-01-01'),
        ('3', '3', 'office', 'planner', 'p', NULL, NULL, '2020-01-01');
      INSERT INTO dead_letters (id, plant, origin, reason, body, "receivedAt", stray, relayed)
      SELECT gen_random_uuid(), 'p', origin, '', '', now(), false, false
      FROM unnest(ARRAY['HTTP, token erp', 'HTTP, token office', 'HTTP, token tablet', 'Kafka pbc.orders']) AS origin`);
    await migrate(current);
    expect(await current.query('SELECT sender, terminal FROM dead_letters ORDER BY origin')).toEqual([
      { sender: 'ingest', terminal: null },
      { sender: 'planner', terminal: null },
      { sender: 'terminal', terminal: { stage: 'sew', centre: 'l1' } },
      { sender: 'ingest', terminal: null },
    ]);
  } finally {
    await Promise.all([old.destroy(), current.destroy()]);
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  }
});
