import { Column, Entity, Generated, PrimaryColumn } from 'typeorm';
import type { ActivityEntry, Doer } from '#contracts';

type Entry<Kind> = Omit<Extract<ActivityEntry, { kind: Kind }>, keyof Doer | 'cursor' | 'at'>;

/** What the activity log tells, and no event, period or token records. */
export type Deed = Entry<'edit'> | Entry<'import'>;

@Entity('deeds')
export class DeedRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') @Generated('increment') arrival!: number;
  @Column('timestamptz') at!: Date;
  @Column('text') kind!: Deed['kind'];
  @Column('text', { nullable: true }) actor!: string | null;
  @Column('text', { nullable: true }) via!: Doer['via'];
  @Column('json') data!: Deed;
}
