import type { ReactElement, ReactNode } from 'react';
import type { OrderStatus, OrderSummary, PlanCell } from '#contracts';
import { NONE, number } from '../../language/format.js';
import { lateBy } from '../../language/lengths.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { usePlant } from '../plant-context.js';
import { Badge } from './layout.js';

export const statusNames = screenText('statusNames');

const flagNames = screenText('flagNames');

const text = screenText('names');

const STATUS_TONES = {
  accepted: undefined,
  planned: 'outline',
  released: 'info',
  done: 'good',
  cancelled: undefined,
  unplannable: 'bad',
  held: 'warn',
} as const;

export const StatusBadge = ({ status }: { status: OrderStatus }): ReactElement => (
  <Badge tone={STATUS_TONES[status]}>{statusNames[status]}</Badge>
);

export function Lateness({ periods }: { periods: number }): ReactNode {
  const { periodKind } = usePlant().summary;
  return periods > 0 && <Badge tone="bad">{lateBy(periodKind, periods)}</Badge>;
}

export function OrderLink({ order, lot = 1 }: { order: string; lot?: number }): ReactElement {
  return (
    <>
      <Link className="order-link" to={usePlant().path('orders', order)} title={order}>
        {order}
      </Link>
      {lot > 1 && <small> {words.lotNumber({ lot })}</small>}
    </>
  );
}

export const shortPeriod = (period: number): string => text.short({ period: String(period) });

export function PeriodName({ period }: { period: number | null }): ReactNode {
  const { dayOf } = usePlant();
  if (period === null) return NONE;
  const day = dayOf(period);
  return (
    <span className="period-name">
      {day ?? shortPeriod(period)} {day && <small>{shortPeriod(period)}</small>}
    </span>
  );
}

/** Who is placed in a cell, or how many where the pool names nobody. */
export function Workers({ workers, people }: Pick<PlanCell, 'workers' | 'people'>): ReactNode {
  const { personName } = usePlant();
  if (workers === 0) return NONE;
  return people?.length ? people.map(personName).join(', ') : number(workers);
}

/** The centres that were chosen for a lot. */
export function LotCentres({ centres = {} }: { centres?: Record<string, string> }): ReactNode {
  const { stageName } = usePlant();
  return Object.values(centres).map(stageName).join(' → ') || NONE;
}

export function FlagText({ flag }: { flag: OrderSummary['flags'][number] }): ReactElement {
  return (
    <p>
      <strong>{flagNames[flag.kind]}.</strong> {flag.message}
    </p>
  );
}
