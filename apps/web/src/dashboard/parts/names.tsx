import type { ReactElement, ReactNode } from 'react';
import type { OrderStatus, OrderSummary, PlanCell } from '#contracts';
import { NONE, number } from '../../language/format.js';
import { lateBy } from '../../language/lengths.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { ServerText } from '../../ui/states.js';
import { usePlant } from '../plant-context.js';
import { Badge } from './layout.js';

export const statusNames = defineText({
  accepted: ['Accepted', 'Aceito'],
  planned: ['Planned', 'Planejado'],
  released: ['Released', 'Liberado'],
  done: ['Done', 'Concluído'],
  cancelled: ['Cancelled', 'Cancelado'],
  unplannable: ['Unplannable', 'Não planejável'],
  held: ['Held', 'Suspenso'],
});

const flagNames = defineText({
  'upstream-unreported': ['Upstream has not reported', 'Setor anterior não apontou'],
  surplus: ['More than ordered', 'Acima do pedido'],
  'cancelled-after-start': ['Cancelled after work began', 'Cancelado após o início'],
  'changed-after-start': ['Changed after work began', 'Alterado após o início'],
  'worked-before-release': ['Worked before release', 'Produzido antes da liberação'],
  unplannable: ['Unplannable', 'Não planejável'],
  'pin-broken': ['Its pin cannot hold', 'A fixação não se sustenta'],
  stalled: ['Stalled', 'Parado'],
  dormant: ['Dormant', 'Sem movimento'],
  'awaiting-material': ['Awaiting material', 'Aguardando material'],
});

const text = defineText({
  short: ['P{period}', 'P{period}'],
});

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
      <strong>{flagNames[flag.kind]}.</strong> <ServerText>{flag.message}</ServerText>
    </p>
  );
}
