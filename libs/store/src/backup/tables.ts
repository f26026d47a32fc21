import type { DataSource } from 'typeorm';
import { phrases, WordedError } from '#language';
import { dataSourceFor } from '../data-source.js';

const text = phrases('database');

/** They only serve running streams and relays, which start afresh after a restore. */
const PASSING = ['outbox', 'relays'];

export interface Table {
  name: string;
  columns: string[];
  plantColumn: string;
  /** Columns that are numbered by a sequence. */
  serials: string[];
  isPassing: boolean;
}

/** From the entities, so that a table which is added later is backed up too. */
export function tablesOf(source: DataSource): Table[] {
  return source.entityMetadatas.map(({ tableName: name, columns }) => ({
    name,
    columns: columns.map(({ databaseName }) => databaseName),
    plantColumn: name === 'plants' ? 'id' : 'plant',
    serials: columns.filter(({ isGenerated }) => isGenerated).map(({ databaseName }) => databaseName),
    isPassing: PASSING.includes(name),
  }));
}

/** Connects under a name that tells it from a running service. */
export async function withDatabase<T>(url: string, work: (source: DataSource) => Promise<T>): Promise<T> {
  const source = dataSourceFor(url, () => undefined, 'pbc-backup');
  await source.initialize().catch((error: Error & { errors?: Error[] }) => {
    if (error instanceof WordedError) throw error;
    throw new WordedError(text.unusable({ cause: (error.errors?.at(0) ?? error).message }), {
      cause: error,
    });
  });
  try {
    return await work(source);
  } finally {
    await source.destroy();
  }
}
