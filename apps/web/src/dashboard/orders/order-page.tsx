import { ArrowLeft } from 'lucide-react';
import type { ReactElement } from 'react';
import { type LoggedEvent, type OrderDetail, routes } from '#contracts';
import { NONE, plainDate, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { WhyOrderIsLate } from '../desk/late-reason.js';
import { Figures, Loaded, PageHead, Panel } from '../parts/layout.js';
import { FlagText, shortPeriod, statusNames } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { EventTable } from './event-table.js';
import { LotPanels } from './lot-panel.js';
import { OrderActions } from './order-actions.js';
import { OrderFacts } from './order-facts.js';
import { isOpen } from './order-status.js';

const text = screenText('orderPage');

const joined = (...parts: (string | false | null)[]): string => parts.filter(Boolean).join(' · ');

function Details({ detail }: { detail: OrderDetail }): ReactElement {
  const { dayOf, mayPlan } = usePlant();
  const { status, due, dueDate, finishPeriod, periodsLate, pinned, scrap, shortfall, unit } = detail;
  const onTime = finishPeriod === null ? NONE : text.onTime;
  return (
    <>
      <PageHead title={detail.order} hint={joined(detail.product, detail.productName, detail.customer)} />
      {mayPlan && <OrderActions detail={detail} />}
      {detail.flags.map((flag, index) => (
        <Notice key={index} tone="warn">
          <FlagText flag={flag} />
        </Notice>
      ))}
      {detail.parked.map(({ reason }, index) => (
        <Notice key={index} tone="warn">
          <strong>{text.parked}</strong> {reason}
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
              pinned !== null && text.pinnedTo({ period: String(pinned) }),
            ),
          },
          {
            label: text.finished,
            value: `${units(detail.good)} / ${units(detail.quantity, unit)}`,
            note: joined(
              shortfall > 0 && text.short({ count: units(shortfall) }),
              scrap > 0 && text.scrapped({ count: units(scrap) }),
            ),
          },
          { label: words.due, value: shortPeriod(due), note: dueDate ? plainDate(dueDate) : dayOf(due) },
          {
            label: words.finish,
            value: finishPeriod === null ? NONE : shortPeriod(finishPeriod),
            note: finishPeriod === null ? undefined : dayOf(finishPeriod),
          },
          {
            label: text.lateness,
            value: periodsLate > 0 ? words.periods({ count: periodsLate }) : onTime,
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
  const events = useApi(routes.listOrderEvents, { plant, order, query: { limit: 2_000 } });
  const withReason = (event: LoggedEvent): LoggedEvent => ({
    ...event,
    reason: detail.data?.parked.find(({ source, id }) => source === event.source && id === event.id)?.reason,
  });
  return (
    <>
      <Link className="crumb" to={path('orders')}>
        <ArrowLeft />
        {words.orders}
      </Link>
      <Loaded query={detail}>{(data) => <Details detail={data} />}</Loaded>
      {detail.data && (
        <Panel title={text.history}>
          <Loaded query={events}>
            {(data) => <EventTable total={data.total} events={data.events.map(withReason)} />}
          </Loaded>
        </Panel>
      )}
    </>
  );
}
