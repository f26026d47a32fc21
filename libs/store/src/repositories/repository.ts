import type { EntityManager } from 'typeorm';

export interface Page {
  offset: number;
  limit: number;
}

interface PageQuery {
  columns: string;
  from: string;
  orderBy: string;
}

/** One page of `SELECT columns FROM …`, and how many rows there are in all. */
export async function pageOf<Row>(
  manager: EntityManager,
  { offset, limit }: Page,
  { columns, from, orderBy }: PageQuery,
  values: unknown[],
): Promise<{ total: number; rows: Row[] }> {
  const [{ total }] = await manager.query<{ total: number }[]>(
    `SELECT count(*) AS total FROM ${from}`,
    values,
  );
  const window = `OFFSET $${values.length + 1} LIMIT $${values.length + 2}`;
  const sql = `SELECT ${columns} FROM ${from} ORDER BY ${orderBy} ${window}`;
  return { total, rows: await manager.query<Row[]>(sql, [...values, offset, limit]) };
}

/**
 * Keeps the plant's id from PostgreSQL's planner, which then assumes a plant of average size. It would take a plant
 * that is newer than a table's statistics to have one row, and read all its rows for each one that is looked up.
 */
const forAnyPlant = (sql: string): string => sql.replaceAll(/\bplant = \$1\b/g, 'plant = (SELECT $1::text)');

/** One plant's rows of some kind, within one transaction. */
export abstract class PlantRepository {
  constructor(
    protected readonly manager: EntityManager,
    protected readonly plant: string,
  ) {}

  /** `$1` is the plant; the other values follow from `$2`. */
  protected rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return this.manager.query<Row[]>(forAnyPlant(sql), [this.plant, ...values]);
  }

  protected page<Row>(
    page: Page,
    query: PageQuery,
    ...values: unknown[]
  ): Promise<{ total: number; rows: Row[] }> {
    return pageOf(this.manager, page, { ...query, from: forAnyPlant(query.from) }, [this.plant, ...values]);
  }
}
