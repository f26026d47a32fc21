import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { PlanDocument, PlanHead } from '#contracts';
import type { Flex } from '#production';

/** The current plan, in parts, so that a reader fetches only what it needs. */
@Entity('plans')
export class PlanRow {
  @PrimaryColumn('text') plant!: string;
  @Column('json') head!: PlanHead;
  @Column('json') body!: Pick<PlanDocument, 'periods' | 'cells' | 'workers' | 'unplannable'>;
  @Column('json') lots!: PlanDocument['orders'];
  /** For each cell, its lots as [index in `lots`, minutes]. */
  @Column('json') loads!: Record<string, [number, number][]>;
  @Column('json') flex!: Flex[];
  /** The plant document that it was made from. */
  @Column('uuid') documentId!: string;
  @Column('text') problemHash!: string;
  @Column('text') contentHash!: string;
}
