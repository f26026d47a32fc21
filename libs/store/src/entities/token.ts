import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import type { Role } from '#contracts';

@Entity('tokens')
@Index('tokens_by_hash', ['hash'], { unique: true })
export class TokenRow {
  @PrimaryColumn('text') id!: string;
  @Column('text') hash!: string;
  @Column('text') name!: string;
  @Column('text') role!: Role;
  @Column('text', { nullable: true }) plant!: string | null;
  @Column('text', { nullable: true }) stage!: string | null;
  @Column('text', { nullable: true }) centre!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) revokedAt!: Date | null;
  /** The names of the tokens that did it. */
  @Column('text', { nullable: true }) createdBy!: string | null;
  @Column('text', { nullable: true }) revokedBy!: string | null;
}
