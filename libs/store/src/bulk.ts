import type { EntityManager, EntityTarget } from 'typeorm';

const ROWS_A_STATEMENT = 5_000;

interface Statements {
  table: string;
  /** The rows in `$1`, as a table. */
  given: string;
  insertFrom: (source: string) => string;
  upsertFrom: (source: string) => string;
}

function statementsFor<Row extends object>(manager: EntityManager, entity: EntityTarget<Row>): Statements {
  const { tableName, columns, primaryColumns } = manager.dataSource.getMetadata(entity);
  const written = columns.filter(({ isGenerated, isInsert }) => isInsert && !isGenerated);
  const list = (of: typeof columns, write = (name: string, _type: string): string => name): string =>
    of.map(({ databaseName, type }) => write(`"${databaseName}"`, String(type))).join(', ');
  const insertFrom = (source: string): string =>
    `INSERT INTO ${tableName} (${list(written)}) SELECT * FROM ${source}`;
  return {
    table: tableName,
    given: `json_to_recordset($1) AS given(${list(written, (name, type) => `${name} ${type}`)})`,
    insertFrom,
    upsertFrom: (source) => `
      ${insertFrom(source)}
      ON CONFLICT (${list(primaryColumns)})
      DO UPDATE SET ${list(
        written.filter(({ isPrimary }) => !isPrimary),
        (name) => `${name} = excluded.${name}`,
      )}`,
  };
}

async function send(manager: EntityManager, sql: string, rows: readonly object[]): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    await manager.query(sql, [JSON.stringify(rows.slice(start, start + ROWS_A_STATEMENT))]);
  }
}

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
  await send(manager, upsertStatement(manager, entity), rows);
}

/** The statement of `upsertRows`, for use within another. It takes the rows as JSON in a parameter. */
export function upsertStatement<Row extends object>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  parameter = 1,
): string {
  const { given, upsertFrom } = statementsFor(manager, entity);
  return upsertFrom(given.replace('$1', () => `$${parameter}`));
}

/** Sends, parses and compresses rows into a table that only this transaction sees. It locks nothing. */
export async function stageRows<Row extends object>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  rows: readonly Row[],
): Promise<void> {
  const { table, given } = statementsFor(manager, entity);
  await manager.query(`CREATE TEMPORARY TABLE staged_${table} ON COMMIT DROP AS SELECT * FROM ${given}`, [
    '[]',
  ]);
  await send(manager, `INSERT INTO staged_${table} SELECT * FROM ${given}`, rows);
}

/**
 * Stores the rows that were staged, but for those that have one of some values in a column.
 * @param how `insert` is the quicker, where none of them can be there yet
 */
export async function adoptRows<Row extends object>(
  manager: EntityManager,
  entity: EntityTarget<Row>,
  how: 'insert' | 'upsert',
  except?: { column: keyof Row & string; values: readonly string[] },
): Promise<void> {
  const { table, insertFrom, upsertFrom } = statementsFor(manager, entity);
  const where = except ? `WHERE "${except.column}" <> ALL($1)` : '';
  const storeFrom = how === 'insert' ? insertFrom : upsertFrom;
  await manager.query(storeFrom(`staged_${table} ${where}`), except ? [except.values] : []);
}
