import type { EntityManager } from 'typeorm';
import { quote } from '#contracts';
import { phrases, WordedError } from '#language';
import { MIGRATIONS } from '../migrations/index.js';
import { type BackupHeader, type Chunk, writeBackupFile, type WriteOptions } from './backup-file.js';
import { type Table, tablesOf, withDatabase } from './tables.js';

const text = phrases('backup');

const CHUNK_CHARACTERS = 2 * 1024 * 1024;
/** Few enough for rows of a megabyte or two, such as dead letters. */
const ROWS_A_FETCH = 200;
/** Time to flush a large file to a slow disk and read it back. The snapshot locks no plant meanwhile. */
const LONGEST_PAUSE_MS = 3_600_000;

async function* chunksOf(
  manager: EntityManager,
  tables: Table[],
  plant: string | null,
): AsyncGenerator<Chunk> {
  for (const { name: table, plantColumn } of tables) {
    await manager.query(
      `DECLARE saved NO SCROLL CURSOR FOR SELECT row_to_json(saved)::text AS row FROM "${table}" AS saved
       WHERE $1::text IS NULL OR "${plantColumn}" = $1`,
      [plant],
    );
    let [rows, characters]: [string[], number] = [[], 0];
    for (let isMore = true; isMore;) {
      const fetched = await manager.query<{ row: string }[]>(`FETCH ${ROWS_A_FETCH} FROM saved`);
      isMore = fetched.length === ROWS_A_FETCH;
      for (const { row } of fetched) {
        rows.push(row);
        if ((characters += row.length) < CHUNK_CHARACTERS) continue;
        yield { table, rows: `[${rows.join(',')}]` };
        [rows, characters] = [[], 0];
      }
    }
    if (rows.length > 0) yield { table, rows: `[${rows.join(',')}]` };
    await manager.query('CLOSE saved');
  }
}

async function headerOf(manager: EntityManager, plant: string | null): Promise<BackupHeader> {
  const [{ exists }] = await manager.query<{ exists: boolean }[]>(
    `SELECT to_regclass('pbc_migrations') IS NOT NULL AS exists`,
  );
  if (!exists) throw new WordedError(text.unusedDatabase);
  const applied = await manager.query<{ name: string }[]>('SELECT name FROM pbc_migrations ORDER BY id');
  const migrations = applied.map(({ name }) => name);
  if (migrations.join() !== MIGRATIONS.map(({ name }) => name).join())
    throw new WordedError(text.otherRelease);
  const all = (await manager.query<{ id: string }[]>('SELECT id FROM plants ORDER BY id')).map(
    ({ id }) => id,
  );
  if (plant !== null && !all.includes(plant))
    throw new WordedError(
      text.unknownPlant({ plant: quote(plant), count: all.length, plants: all.join(', ') }),
    );
  return { madeAt: new Date().toISOString(), migrations, plants: plant === null ? all : [plant] };
}

/** Saves one snapshot of the database, or of one plant and its tokens. It blocks nobody and changes nothing. */
export function backUp(
  url: string,
  file: string,
  plant: string | null = null,
  options: WriteOptions = {},
): Promise<BackupHeader> {
  return withDatabase(url, (source) =>
    source.transaction('REPEATABLE READ', async (manager) => {
      await manager.query('SET TRANSACTION READ ONLY');
      await manager.query(`SET LOCAL idle_in_transaction_session_timeout = ${LONGEST_PAUSE_MS}`);
      const header = await headerOf(manager, plant);
      const tables = tablesOf(source).filter(({ isPassing }) => !isPassing);
      await writeBackupFile(file, header, chunksOf(manager, tables, plant), options);
      return header;
    }),
  );
}
