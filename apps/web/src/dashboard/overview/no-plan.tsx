import { CalendarRange, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PlanDocument } from '#contracts';
import { defineText } from '../../language/text.js';
import { Link } from '../../ui/link.js';
import { Empty } from '../../ui/states.js';
import { unplannableOrders } from '../measures.js';
import { usePlant } from '../plant-context.js';

const text = defineText({
  empty: ['Nothing is planned yet', 'Nada planejado ainda'],
  emptyHint: [
    'Place or import orders, and the plan draws itself.',
    'Lance ou importe pedidos, e o plano se desenha sozinho.',
  ],
  unplannable: [
    '{count} {count|order|orders} cannot be planned',
    '{count} {count|pedido não pode ser planejado|pedidos não podem ser planejados}',
  ],
  why: ['See why', 'Veja por quê'],
});

/** Stands in for a staircase that would have nothing on it. */
export function NoPlan({ plan }: { plan: PlanDocument }): ReactElement {
  const { path } = usePlant();
  const count = unplannableOrders(plan);
  return count > 0 ? (
    <Empty icon={TriangleAlert} title={text.unplannable({ count })}>
      <Link to={path('attention')}>{text.why}</Link>
    </Empty>
  ) : (
    <Empty icon={CalendarRange} title={text.empty}>
      {text.emptyHint}
    </Empty>
  );
}
