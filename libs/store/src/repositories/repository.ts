import type { EntityManager } from 'typeorm';

export interface Page {
  offset: number;
  limit: number;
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

  /** One page of `SELECT columns FROM …`, and how many rows there are in all. */
  protected async page<Row>(
    { offset, limit }: Page,
    query: { columns: string; from: string; orderBy: string },
    ...values: unknown[]
  ): Promise<{ total: number; rows: Row[] }> {
    const [{ total }] = await this.rows<{ total: number }>(
      `SELECT count(*) AS total FROM ${query.from}`,
      ...values,
    );
    const window = `OFFSET $${values.length + 2} LIMIT $${values.length + 3}`;
    const sql = `SELECT ${query.columns} FROM ${query.from} ORDER BY ${query.orderBy} ${window}`;
    return { total, rows: await this.rows<Row>(sql, ...values, offset, limit) };
  }
}
