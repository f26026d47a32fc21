import { CalendarRange, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PlanDocument } from '#contracts';
import { screenText } from '../../language/text.js';
import { Link } from '../../ui/link.js';
import { Empty } from '../../ui/states.js';
import { unplannableOrders } from '../measures.js';
import { usePlant } from '../plant-context.js';

const text = screenText('noPlan');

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
