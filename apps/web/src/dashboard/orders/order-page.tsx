import { ArrowLeft, Pencil, Pin } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type OrderDetail, routes } from '#contracts';
import { minutes, NONE, number, plainDate } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { WhyOrderIsLate } from '../desk/late-reason.js';
import { Badge, Figures, Loaded, Meter, PageHead, Panel } from '../parts/layout.js';
import { FlagText, PeriodName, shortPeriod, statusNames } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { EventTable } from './event-table.js';
import { CancelOrderDialog, ChangeOrderDialog, PinOrderDialog } from './order-dialogs.js';

const text = defineText({
  change: ['Change', 'Alterar'],
  pin: ['Pin', 'Fixar'],
  cancel: ['Cancel order', 'Cancelar pedido'],
  finished: ['Finished', 'Concluído'],
  scrapped: ['{count} scrapped', '{count} de refugo'],
  pinnedTo: ['Pinned to period {period}', 'Fixado no período {period}'],
  lateness: ['Lateness', 'Atraso'],
  onTime: ['On time', 'No prazo'],
  weight: ['Weight {weight}', 'Peso {weight}'],
  lot: ['Lot {lot}: {count} {count|unit|units}', 'Lote {lot}: {count} {count|unidade|unidades}'],
  stay: ['Planned for', 'Planejado para'],
  progress: ['Progress', 'Andamento'],
  workLeft: ['Work left', 'Trabalho restante'],
  history: ['History', 'Histórico'],
});

const DIALOGS = { change: ChangeOrderDialog, pin: PinOrderDialog, cancel: CancelOrderDialog };

function Lot({ lot }: { lot: OrderDetail['lots'][number] }): ReactElement {
  const { stageName } = usePlant();
  const title = text.lot({ lot: lot.lot, count: lot.quantity });
  return (
    <Panel
      title={title}
      actions={<Badge tone={lot.state === 'draft' ? 'outline' : 'info'}>{words[lot.state]}</Badge>}
    >
      <Table
        label={title}
        rows={lot.stages}
        pageSize={50}
        columns={[
          { head: words.stage, cell: ({ stage }) => <strong>{stageName(stage)}</strong> },
          {
            head: text.stay,
            cell: ({ from, to }) => (
              <>
                <PeriodName period={from} />{' '}
                {to !== from && (
                  <span className="period-name">
                    – <PeriodName period={to} />
                  </span>
                )}
              </>
            ),
          },
          {
            head: text.progress,
            cell: ({ good, remaining }) => <Meter share={good / (good + remaining || 1)} />,
          },
          { head: words.good, isFigure: true, cell: ({ good }) => number(good) },
          { head: words.scrap, isFigure: true, cell: ({ scrap }) => (scrap > 0 ? number(scrap) : NONE) },
          { head: words.remaining, isFigure: true, cell: ({ remaining }) => number(remaining) },
          { head: words.available, isFigure: true, cell: ({ available }) => number(available) },
          { head: text.workLeft, isFigure: true, cell: (step) => minutes(step.minutes) },
        ]}
      />
    </Panel>
  );
}

function Details({ detail }: { detail: OrderDetail }): ReactElement {
  const { dayOf, mayPlan } = usePlant();
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const { status, due, dueDate, finishPeriod, periodsLate, pinned } = detail;
  const OpenDialog = dialog && DIALOGS[dialog];
  const isOpen = status !== 'done' && status !== 'cancelled';
  const lateness = periodsLate > 0 ? words.periods({ count: periodsLate }) : text.onTime;
  return (
    <>
      <PageHead
        title={detail.order}
        hint={[detail.product, detail.customer].filter(Boolean).join(' · ')}
        actions={
          mayPlan &&
          status !== 'cancelled' && (
            <>
              <button onClick={() => setDialog('change')}>
                <Pencil />
                {text.change}
              </button>
              {isOpen && (status !== 'released' || pinned !== null) && (
                <button onClick={() => setDialog('pin')}>
                  <Pin />
                  {text.pin}
                </button>
              )}
              {isOpen && <button onClick={() => setDialog('cancel')}>{text.cancel}</button>}
            </>
          )
        }
      />
      {detail.flags.map((flag, index) => (
        <Notice key={index} tone="warn">
          <FlagText flag={flag} />
        </Notice>
      ))}
      <Figures
        figures={[
          {
            label: words.status,
            value: statusNames[status],
            note: pinned === null ? undefined : text.pinnedTo({ period: String(pinned) }),
          },
          {
            label: text.finished,
            value: `${number(detail.good)} / ${number(detail.quantity)}`,
            note: detail.scrap > 0 ? text.scrapped({ count: detail.scrap }) : undefined,
          },
          { label: words.due, value: shortPeriod(due), note: dueDate ? plainDate(dueDate) : dayOf(due) },
          {
            label: words.finish,
            value: finishPeriod === null ? NONE : shortPeriod(finishPeriod),
            note: finishPeriod === null ? undefined : dayOf(finishPeriod),
          },
          {
            label: text.lateness,
            value: finishPeriod === null ? NONE : lateness,
            note: text.weight({ weight: detail.weight }),
            isAlarming: periodsLate > 0,
          },
        ]}
      />
      {isOpen && periodsLate > 0 && <WhyOrderIsLate order={detail.order} />}
      {detail.lots.map((lot) => (
        <Lot key={lot.lot} lot={lot} />
      ))}
      {OpenDialog && <OpenDialog detail={detail} onClose={() => setDialog(undefined)} />}
    </>
  );
}

export function OrderPage({ order }: { order: string }): ReactElement {
  const { plant, path } = usePlant();
  const detail = useApi(routes.getOrder, { plant, order });
  const events = useApi(routes.listOrderEvents, { plant, order, query: { limit: 2_000 } });
  return (
    <>
      <Link className="crumb" to={path('orders')}>
        <ArrowLeft />
        {words.orders}
      </Link>
      <Loaded query={detail}>{(data) => <Details detail={data} />}</Loaded>
      {detail.data && (
        <Panel title={text.history}>
          <Loaded query={events}>{(data) => <EventTable {...data} />}</Loaded>
        </Panel>
      )}
    </>
  );
}
