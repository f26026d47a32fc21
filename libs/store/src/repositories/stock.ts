import {
  type BillHistory,
  compareIds,
  type FormerBill,
  type PartStock,
  type Plant,
  type Stock,
  type StockEntry,
} from '#production';
import { upsertRows } from '../bulk.js';
import { FormerBillRow, PurchaseRow, StockRow } from '../entities/stock.js';
import { PlantRepository } from './repository.js';

/** Only an edit adds to them, and that makes a new document. */
const formerBillsOf = new WeakMap<Plant, readonly FormerBill[]>();

export class Stocks extends PlantRepository {
  /** @param parts default: all that are tracked */
  async load(parts?: readonly string[]): Promise<Stock> {
    const rows = await this.rows<PartStock>(
      'SELECT part, since, count, received, used, expected FROM stock WHERE plant = $1 AND ($2::text[] IS NULL OR part = ANY($2))',
      parts ?? null,
    );
    return rows.sort((a, b) => compareIds(a.part, b.part));
  }

  save(parts: Stock): Promise<void> {
    return upsertRows(this.manager, StockRow, this.ofPlant(parts));
  }

  savePurchases(entries: readonly StockEntry[]): Promise<void> {
    return upsertRows(this.manager, PurchaseRow, this.ofPlant(entries));
  }

  /** Those of the parts that some entries change, and of every receipt that these parts have had. */
  purchasesFor(entries: readonly Pick<StockEntry, 'part' | 'receipt'>[]): Promise<StockEntry[]> {
    const columns = 'key, at, period, kind, part, quantity, receipt, due::text';
    return this.rows<StockEntry>(
      `WITH own AS (
         SELECT ${columns} FROM purchases WHERE plant = $1
           AND part = ANY($2::text[] || ARRAY(SELECT part FROM purchases WHERE plant = $1 AND receipt = ANY($3)))
       )
       SELECT key, at, period, kind, part, quantity, receipt, due::json FROM (
         SELECT * FROM own UNION
         SELECT ${columns} FROM purchases WHERE plant = $1 AND receipt IN (SELECT receipt FROM own)
       ) AS found`,
      [...new Set(entries.map(({ part }) => part))],
      entries.flatMap(({ receipt }) => receipt ?? []),
    );
  }

  /** @param plant the document as it is now */
  async billHistory(plant: Plant): Promise<BillHistory> {
    const formerBills =
      formerBillsOf.get(plant) ??
      (await this.rows<FormerBill>(
        'SELECT id, until, components FROM former_bills WHERE plant = $1 ORDER BY until',
      ));
    formerBillsOf.set(plant, formerBills);
    return { plant, formerBills };
  }

  saveFormerBills(bills: readonly FormerBill[]): Promise<void> {
    return upsertRows(this.manager, FormerBillRow, this.ofPlant(bills));
  }

  private ofPlant<Row>(rows: readonly Row[]): (Row & { plant: string })[] {
    return rows.map((row) => ({ ...row, plant: this.plant }));
  }
}
