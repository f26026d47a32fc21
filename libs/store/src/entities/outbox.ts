import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { StreamMessage } from '#contracts';

/** What a transaction has to tell the world, written in that transaction. A plant's sequence has no gaps. */
@Entity('outbox')
export class OutboxRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('bigint') sequence!: number;
  /** These two repeat parts of the message, so that dispatch need not parse it. */
  @Column('text') type!: StreamMessage['type'];
  @Column('text', { nullable: true }) stage!: string | null;
  @Column('json') message!: StreamMessage;
  @Column('timestamptz') createdAt!: Date;
}

/** The last of a plant's outbox that has gone to Kafka. There is none while Kafka is switched off. */
@Entity('relays')
export class RelayRow {
  @PrimaryColumn('text') plant!: string;
  @Column('bigint') sequence!: number;
}
