import { ArrowLeft } from 'lucide-react';
import type { ReactElement } from 'react';
import { type OrderDetail, routes } from '#contracts';
import { NONE, plainDate, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { WhyOrderIsLate } from '../desk/late-reason.js';
import { type Figure, Figures, Loaded, PageHead } from '../parts/layout.js';
import { aboutOf, FlagText, shortPeriod, statusNames } from '../parts/names.js';
import { plainText } from '../parts/server-text.js';
import { usePlant } from '../plant-context.js';
import { History } from './history.js';
import { LotPanels } from './lot-panel.js';
import { OrderActions } from './order-actions.js';
import { OrderFacts } from './order-facts.js';
import { isOpen } from './order-status.js';

const text = screenText('orderPage');

const joined = (...parts: (string | false | null)[]): string => parts.filter(Boolean).join(' · ');

function Details({ detail }: { detail: OrderDetail }): ReactElement {
  const { summary, when, mayPlan } = usePlant();
  const { status, due, dueDate, finishPeriod, periodsLate, pinned, scrap, shortfall, unit, productName } =
    detail;
  const onTime = finishPeriod === null ? NONE : text.onTime;
  const dated = (period: number): Omit<Figure, 'label'> => ({
    value: when.day(period) ?? shortPeriod(period),
    note: when.aside(period),
  });
  const product =
    productName && productName !== detail.product ? `${productName} (${detail.product})` : detail.product;
  return (
    <>
      <PageHead title={detail.order} hint={aboutOf({ product, customer: detail.customer })} />
      {mayPlan && <OrderActions detail={detail} />}
      {detail.flags.map((flag, index) => (
        <Notice key={index} tone="warn">
          <FlagText flag={flag} />
        </Notice>
      ))}
      {detail.parked.map(({ reason }, index) => (
        <Notice key={index} tone="warn">
          <strong>{text.parked}</strong> {plainText(reason, when)}
        </Notice>
      ))}
      <Figures
        figures={[
          {
            label: words.status,
            value: statusNames[status],
            note: joined(
              detail.closed && text.closed,
              detail.expedited && words.expedited,
              pinned !== null && text.pinnedTo({ when: when.short(pinned) }),
            ),
          },
          {
            label: text.finished,
            value: `${units(detail.good)} / ${namedUnits(detail.quantity, unit)}`,
            note: joined(
              shortfall > 0 && text.short({ amount: namedUnits(shortfall, unit) }),
              scrap > 0 && text.scrapped({ amount: namedUnits(scrap, unit) }),
            ),
          },
          { label: words.due, ...(dueDate ? { value: plainDate(dueDate, summary.timeZone) } : dated(due)) },
          { label: words.finish, ...(finishPeriod === null ? { value: NONE } : dated(finishPeriod)) },
          {
            label: text.lateness,
            value: periodsLate > 0 ? when.length(periodsLate) : onTime,
            note: text.weight({ weight: detail.weight }),
            isAlarming: periodsLate > 0,
          },
        ]}
      />
      <OrderFacts detail={detail} />
      {isOpen(detail) && periodsLate > 0 && <WhyOrderIsLate order={detail.order} />}
      <LotPanels order={detail} />
    </>
  );
}

export function OrderPage({ order }: { order: string }): ReactElement {
  const { plant, path } = usePlant();
  const detail = useApi(routes.getOrder, { plant, order });
  return (
    <>
      <Link className="crumb" to={path('orders')}>
        <ArrowLeft />
        {words.orders}
      </Link>
      <Loaded query={detail}>{(data) => <Details detail={data} />}</Loaded>
      {detail.data && <History detail={detail.data} />}
    </>
  );
}
