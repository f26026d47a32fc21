import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { PlantDocument } from '#contracts';

/** Every write to a plant locks this row, so one plant's changes happen one at a time and in one sequence. */
@Entity('plants')
export class PlantRow {
  @PrimaryColumn('text') id!: string;
  @Column('json') document!: PlantDocument;
  /** New with every edit of the document. */
  @Column('uuid') documentId!: string;
  @Column('timestamptz') anchoredAt!: Date;
  @Column('integer') period!: number;
  /** A roll is owed while this is past `period`, or once `nextRollAt` has come. */
  @Column('integer') requestedPeriod!: number;
  /** The preview whose batch the roll that is owed must release. */
  @Column('text', { nullable: true }) requestedPreview!: string | null;
  /** The name of the token that asked for the roll that is owed. */
  @Column('text', { nullable: true }) requestedBy!: string | null;
  @Column('timestamptz', { nullable: true }) nextRollAt!: Date | null;
  /** A replan is owed while this is past `plannedVersion`. */
  @Column('bigint') inputVersion!: number;
  @Column('bigint') plannedVersion!: number;
  @Column('bigint') outboxSequence!: number;
  /** The period after which the hours bank last settled; 0 if it never has. */
  @Column('integer') settledAfter!: number;
  /** It has had a stock event. Otherwise nothing asks for its stock. */
  @Column('boolean', { default: false }) tracksStock!: boolean;
}
