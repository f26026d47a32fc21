import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { Item, ReleaseHead } from '#contracts';

@Entity('releases')
export class ReleaseRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') stage!: string;
  @Column('json') head!: ReleaseHead;
  @Column('integer') lastSequence!: number;
}

/** The open period's items, a row each, so that a report rewrites one line and not a whole release. */
@Entity('items')
@Index('items_of_stage', ['plant', 'stage'])
export class ItemRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') order!: string;
  @PrimaryColumn('integer') lot!: number;
  @PrimaryColumn('text') stage!: string;
  /** Empty in a stage that has none. */
  @PrimaryColumn('text') centre!: string;
  @Column('json') item!: Item;
  @Column('double precision') openingMinutes!: number;
  @Column('double precision') plannedMinutes!: number;
  @Column('double precision') outputMinutes!: number;
}
