import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { StreamMessage } from '#contracts';

/** What a transaction has to tell the world, written in that transaction. A plant's sequence has no gaps. */
@Entity('outbox')
export class OutboxRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('bigint') sequence!: number;
  @Column('json') message!: StreamMessage;
  @Column('timestamptz') createdAt!: Date;
}
