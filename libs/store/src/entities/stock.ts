import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { FormerBill, PartStock, StockEntry } from '#production';

@Entity('stock')
export class StockRow implements PartStock {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') part!: string;
  @Column('json') since!: PartStock['since'];
  @Column('json', { nullable: true }) count!: PartStock['count'];
  @Column('double precision') received!: number;
  @Column('double precision') used!: number;
  @Column('json') expected!: PartStock['expected'];
}

/** What was expected and received. Retention leaves these, as a late event is replayed among them. */
@Entity('purchases')
@Index('purchases_of_part', ['plant', 'part'])
@Index('purchases_of_receipt', ['plant', 'receipt'])
export class PurchaseRow implements StockEntry {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('uuid') key!: string;
  @Column('double precision') at!: number;
  @Column('integer') period!: number;
  @Column('text') kind!: StockEntry['kind'];
  @Column('text') part!: string;
  @Column('double precision') quantity!: number;
  @Column('text', { nullable: true }) receipt!: string | null;
  @Column('json', { nullable: true }) due!: StockEntry['due'];
}

@Entity('former_bills')
export class FormerBillRow implements FormerBill {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('double precision') until!: number;
  @PrimaryColumn('text') id!: string;
  @Column('json') components!: FormerBill['components'];
}
