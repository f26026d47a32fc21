import type { ReactElement, ReactNode } from 'react';
import type { OrderStatus, OrderSummary, PlanCell } from '#contracts';
import { NONE, number } from '../../language/format.js';
import { lateBy } from '../../language/lengths.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { usePlant } from '../plant-context.js';
import { Badge } from './layout.js';
import { shortPeriod } from './period-words.js';
import { plainText } from './server-text.js';

export { shortPeriod };

export const statusNames = screenText('statusNames');

const flagNames = screenText('flagNames');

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

type About = Partial<Pick<OrderSummary, 'product' | 'productName' | 'customer'>>;

/** "Chelsea boot · Nordeste". */
export const aboutOf = ({ productName, product, customer }: About): string =>
  [productName || product, customer].filter(Boolean).join(' · ');

/** An order in a table, over what it is and whom it is for. */
export function OrderCell({ order, lot, ...about }: About & { order: string; lot?: number }): ReactElement {
  return (
    <>
      <OrderLink order={order} lot={lot} />
      <p>
        <small>{aboutOf(about)}</small>
      </p>
    </>
  );
}

export function PeriodName({ period }: { period: number | null }): ReactNode {
  const { when } = usePlant();
  if (period === null) return NONE;
  const day = when.day(period);
  return (
    <span className="period-name" title={day && words.periodNumber({ period: String(period) })}>
      {day ?? shortPeriod(period)} {day && <small>{when.aside(period)}</small>}
    </span>
  );
}

/** The date that was agreed, if there was one: its period may end days before it. */
export function DueName(terms: Pick<OrderSummary, 'due' | 'dueDate'>): ReactElement {
  const { when } = usePlant();
  return terms.dueDate ? (
    <span className="period-name">{when.due(terms)}</span>
  ) : (
    <PeriodName period={terms.due} />
  );
}

export function useOperatorName(): (id: string) => string {
  const { summary, personName } = usePlant();
  return (id) => summary.operators?.find((operator) => operator.id === id)?.name || personName(id);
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

type Flag = OrderSummary['flags'][number];

export function FlagMessage({ flag }: { flag: Flag }): string {
  return plainText(flag.message, usePlant().when);
}

export function FlagText({ flag }: { flag: Flag }): ReactElement {
  return (
    <p>
      <strong>{flagNames[flag.kind]}.</strong> <FlagMessage flag={flag} />
    </p>
  );
}
