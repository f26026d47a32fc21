import { Column, Entity, Generated, Index, PrimaryColumn } from 'typeorm';
import type { Doer, EventType } from '#contracts';
import type { Phrase } from '#language';
import type { Absence, CapacityEntry, LogEntry, Place, RetiredEvent, Sender } from '#production';

@Entity('events')
@Index('events_of_order', ['plant', 'order'])
@Index('events_of_stage', ['plant', 'period', 'stage'], { where: '"stage" IS NOT NULL' })
@Index('events_by_arrival', ['plant', 'receivedAt', 'arrival'], { where: `"via" IS DISTINCT FROM 'import'` })
@Index('events_awaiting_report', ['plant', 'reverses'], {
  where: '"reverses" IS NOT NULL AND "order" IS NULL',
})
export class EventRow implements LogEntry {
  @PrimaryColumn('text') plant!: string;
  /** A hash of source and id. */
  @PrimaryColumn('uuid') key!: string;
  @Column('bigint') @Generated('increment') arrival!: number;
  @Column('text') source!: string;
  @Column('text') id!: string;
  @Column('text') type!: EventType;
  /** Milliseconds since 1970: a sender's clock may name years that a timestamp cannot hold. */
  @Column('bigint', { nullable: true }) time!: number | null;
  @Column('double precision') at!: number;
  @Column('timestamptz') receivedAt!: Date;
  @Column('integer') period!: number;
  @Column('text', { nullable: true }) order!: string | null;
  @Column('text', { nullable: true }) stage!: string | null;
  @Column('text', { nullable: true }) centre?: string | null;
  @Column('uuid', { nullable: true }) reverses!: string | null;
  @Column('boolean') reversed!: boolean;
  @Column('json') data!: Record<string, unknown>;
  /** The name of the token that sent it. */
  @Column('text', { nullable: true }) actor!: string | null;
  @Column('text', { nullable: true }) via!: Doer['via'];
  @Column('text', { nullable: true }) sender!: Sender | null;
}

/** All that retention keeps of an event, so that it still counts as a duplicate. */
@Entity('retired_events')
export class RetiredEventRow implements RetiredEvent {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('uuid') key!: string;
  @Column('text', { nullable: true }) sender?: Sender | null;
  @Column('text', { nullable: true }) stage!: string | null;
  @Column('text', { nullable: true }) centre?: string | null;
  @Column('uuid', { nullable: true }) digest!: string | null;
}

@Entity('capacity_changes')
export class CapacityChangeRow implements Omit<CapacityEntry, 'centre' | 'reverses'> {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('uuid') key!: string;
  @Column('bigint') @Generated('increment') arrival!: number;
  @Column('double precision') time!: number;
  @Column('text') stage!: string;
  @Column('text', { nullable: true }) centre?: string | null;
  @Column('integer') from!: number;
  @Column('integer') to!: number;
  @Column('text', { nullable: true }) fromDate!: string | null;
  @Column('text', { nullable: true }) toDate!: string | null;
  @Column('double precision') minutes!: number;
  @Column('uuid', { nullable: true }) reverses?: string | null;
}

@Entity('absences')
export class AbsenceRow implements Absence {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('uuid') key!: string;
  @Column('double precision') time!: number;
  @Column('text') person!: string;
  @Column('integer') from!: number;
  @Column('integer') to!: number;
  @Column('text', { nullable: true }) fromDate!: string | null;
  @Column('text', { nullable: true }) toDate!: string | null;
  @Column('boolean') withdrawn!: boolean;
}

@Entity('dead_letters')
@Index('dead_letters_of_event', ['plant', 'eventKey'])
@Index('dead_letters_unrelayed', ['receivedAt'], { where: 'NOT "relayed"' })
export class DeadLetterRow {
  /** A hash of plant, terminal and body, so that a message sent again is kept once. */
  @PrimaryColumn('uuid') id!: string;
  @Column('text', { nullable: true }) plant!: string | null;
  @Column('uuid', { nullable: true }) eventKey!: string | null;
  @Column('text') origin!: string;
  /** With `terminal`, the limits that a replay keeps. */
  @Column('text', { default: 'planner' }) sender!: Sender;
  @Column('json', { nullable: true }) terminal!: Place | null;
  @Column('text') reason!: string;
  /** The reason in no language. Empty if a release without phrases stored it. */
  @Column('json', { nullable: true }) phrase?: Phrase | null;
  @Column('bytea') body!: Buffer;
  /** It named no plant, or one that did not exist. */
  @Column('boolean') stray!: boolean;
  @Column('boolean') relayed!: boolean;
  @Column('timestamptz') receivedAt!: Date;
}
