import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Layout } from '#contracts';

/** The mappings and answers that were given for files with certain headers. */
@Entity('layouts')
export class LayoutRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') id!: string;
  @Column('timestamptz') usedAt!: Date;
  @Column('json') layout!: Omit<Layout, 'usedAt'>;
}

/** What imported sheets last said of an order. Only imports read it. */
@Entity('sheet_lines')
export class SheetLineRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') order!: string;
  @Column('json') memory!: object;
}
