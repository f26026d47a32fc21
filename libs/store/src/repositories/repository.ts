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

/** One plant's rows of some kind, within one transaction. */
export abstract class PlantRepository {
  constructor(
    protected readonly manager: EntityManager,
    protected readonly plant: string,
  ) {}

  /** `$1` is the plant; the other values follow from `$2`. */
  protected rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    return this.manager.query<Row[]>(sql, [this.plant, ...values]);
  }

  protected page<Row>(
    page: Page,
    query: PageQuery,
    ...values: unknown[]
  ): Promise<{ total: number; rows: Row[] }> {
    return pageOf(this.manager, page, query, [this.plant, ...values]);
  }
}
