import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { OrderStatus } from '#contracts';

/** The open orders as a roll left them. One row of parallel lists costs a roll far less than a row for each. */
@Entity('standings')
export class StandingsRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('integer') period!: number;
  @Column('timestamptz') takenAt!: Date;
  @Column('text', { array: true }) orders!: string[];
  @Column('text', { array: true }) statuses!: OrderStatus[];
  @Column('integer', { array: true }) finishes!: (number | null)[];
  @Column('boolean', { array: true }) late!: boolean[];
}
