import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Doer } from '#contracts';
import type { Cell, Slot, Throughput } from '#production';

@Entity('periods')
export class PeriodRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('integer') period!: number;
  @Column('timestamptz') openedAt!: Date;
  @Column('json', { nullable: true }) slot!: Slot | null;
  @Column('boolean') missed!: boolean;
  @Column('json') throughput!: Throughput;
  @Column('double precision') tardiness!: number;
  /** The preview that it was opened with, by which a repeat of that request is known. */
  @Column('text', { nullable: true }) preview!: string | null;
  /** The name of the token that asked for the roll. */
  @Column('text', { nullable: true }) actor!: string | null;
  @Column('text', { nullable: true }) via!: Doer['via'];
}

@Entity('cells')
export class CellRow implements Cell {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('integer') period!: number;
  @PrimaryColumn('text') stage!: string;
  /** Empty in a stage that has none. */
  @PrimaryColumn('text') centre!: string;
  @Column('double precision') capacityMinutes!: number;
  @Column('integer') workers!: number;
  @Column('double precision') workerMinutes!: number;
  @Column('double precision') bankMinutes!: number;
  @Column('boolean') inUse!: boolean;
  @Column('double precision') listedMinutes!: number;
  @Column('double precision') plannedMinutes!: number;
  @Column('integer') expressItems!: number;
  @Column('double precision') expressMinutes!: number;
  @Column('double precision') outputMinutes!: number;
  @Column('double precision', { nullable: true }) reportedMinutes!: number | null;
  @Column('double precision', { nullable: true }) reportedTime!: number | null;
  @Column('double precision', { nullable: true }) adherence!: number | null;
  @Column('json', { nullable: true }) commitments!: Cell['commitments'];
  @Column('double precision', { nullable: true }) bankPostedMinutes!: number | null;
  @Column('json', { nullable: true }) people?: string[];
  @Column('json', { nullable: true }) absent?: string[];
  @Column('json', { nullable: true }) setups?: Cell['setups'];
  /** The settlement that this cell came after. Cells that share it make up one balance. */
  @Column('integer') settledAfter!: number;
}
