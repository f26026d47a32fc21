import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { NextRoll } from '#contracts';
import type { ChosenBatch } from '#production';

/** A batch that was shown for the next period. The roll that opens a period removes them all. */
@Entity('previews')
export class PreviewRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') id!: string;
  @Column('timestamptz') madeAt!: Date;
  /** The plant's `inputVersion` that it was made from. */
  @Column('bigint') version!: number;
  @Column('json') batch!: ChosenBatch;
  @Column('json') shown!: NextRoll;
}
