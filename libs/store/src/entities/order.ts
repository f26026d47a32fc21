import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { OrderStatus, OrderSummary } from '#contracts';
import type { Order } from '#production';
import type { StoredReason } from '../stored-reason.js';

/** An order's facts, but for its reports, which are in the event log. */
@Entity('orders')
@Index('orders_open', ['plant'], { where: '"open"' })
@Index('orders_finished', ['plant', 'finishedIn'], { where: '"finishedIn" IS NOT NULL' })
@Index('orders_parked', ['plant'], { where: '"status" IS NULL OR "parked" IS NOT NULL' })
@Index('orders_closed', ['plant', 'closedAt'], { where: '"closedAt" IS NOT NULL' })
// It is on an expression, which only a migration can say.
@Index('orders_lines', { synchronize: false })
export class OrderRow {
  @PrimaryColumn('text') plant!: string;
  @PrimaryColumn('text') id!: string;
  @Column('json', { nullable: true }) placed!: Order['placed'];
  @Column('json') changes!: Order['changes'];
  @Column('json') life!: Order['life'];
  @Column('json') lots!: Order['lots'];
  @Column('json', { nullable: true }) outlook!: Order['outlook'];
  /** The plant's `inputVersion` when this row was written. */
  @Column('bigint') version!: number;
  /** New with every change to its reports, and empty while it has none. */
  @Column('uuid', { nullable: true }) reportsId!: string | null;
  /** When a done or cancelled order last changed. Empty again once retention has dropped its events. */
  @Column('timestamptz', { nullable: true }) closedAt!: Date | null;
  /** What retention left of its reports. Saving an order leaves this alone. */
  @Column({ type: 'json', nullable: true, insert: false }) folded?: Order['reports'] | null;

  // The rest is derived, and kept for searching. It is empty until the order is placed.
  @Column('json', { nullable: true }) summary!: OrderSummary | null;
  @Column('text', { nullable: true }) status!: OrderStatus | null;
  @Column('boolean') open!: boolean;
  @Column('integer', { nullable: true }) due!: number | null;
  @Column('integer', { nullable: true }) finishPeriod!: number | null;
  @Column('integer') periodsLate!: number;
  /** The period whose count of finished orders it is in. */
  @Column('integer', { nullable: true }) finishedIn!: number | null;
  @Column('boolean') finishedOnTime!: boolean;
  /** Their kinds, with spaces between. */
  @Column('text') flags!: string;
  @Column('json', { nullable: true }) parked!: ({ key: string } & StoredReason)[] | null;
  @Column('text') searchText!: string;
}
