import type { EntityManager, EntityTarget } from 'typeorm';

const ROWS_A_STATEMENT = 5_000;

/**
 * Inserts rows, or overwrites those whose primary key exists, in one statement for thousands.
 * The ORM's own upsert binds every value apart, and is several times slower.
 */
export async function upsertRows<Row extends object>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  rows: readonly Omit<Row, 'arrival'>[],
): Promise<void> {
  if (rows.length === 0) return;
  const { tableName, columns, primaryColumns } = manager.dataSource.getMetadata(entity);
  const written = columns.filter(({ isGenerated, isInsert }) => isInsert && !isGenerated);
  const list = (of: typeof columns, write = (name: string, _type: string): string => name): string =>
    of.map(({ databaseName, type }) => write(`"${databaseName}"`, String(type))).join(', ');
  const sql = `
    INSERT INTO ${tableName} (${list(written)})
    SELECT * FROM json_to_recordset($1) AS given(${list(written, (name, type) => `${name} ${type}`)})
    ON CONFLICT (${list(primaryColumns)})
    DO UPDATE SET ${list(
      written.filter(({ isPrimary }) => !isPrimary),
      (name) => `${name} = excluded.${name}`,
    )}`;
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    await manager.query(sql, [JSON.stringify(rows.slice(start, start + ROWS_A_STATEMENT))]);
  }
}
