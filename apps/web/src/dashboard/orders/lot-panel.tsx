import { type ReactElement, useState } from 'react';
import type { OrderDetail } from '#contracts';
import { minutes, NONE, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { Badge, Meter, Panel } from '../parts/layout.js';
import { PeriodName, StatusBadge } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';

const text = screenText('lotPanel');

type Lot = OrderDetail['lots'][number];

function StageCell({
  stage,
  centre,
  reworkQuantity = 0,
  operations = [],
}: Lot['stages'][number]): ReactElement {
  const { placeName } = usePlant();
  return (
    <>
      <strong>{placeName({ stage, centre })}</strong>{' '}
      {reworkQuantity > 0 && <Badge tone="warn">{words.rework({ count: units(reworkQuantity) })}</Badge>}
      {operations.map(({ id, remaining }) => (
        <p key={id}>
          <small>{words.leftAt({ operation: id, count: units(remaining) })}</small>
        </p>
      ))}
    </>
  );
}

/** The API calls a lot released for good, also once it has left the floor. */
function LotBadge({ lot, status }: { lot: Lot; status: OrderDetail['status'] }): ReactElement {
  if (lot.state === 'draft') return <Badge tone="outline">{words.draft}</Badge>;
  if (status === 'done' || status === 'cancelled' || status === 'held')
    return <StatusBadge status={status} />;
  return <StatusBadge status={lot.stages.some(({ remaining }) => remaining > 0) ? 'released' : 'done'} />;
}

function LotPanel({ lot, order }: { lot: Lot; order: OrderDetail }): ReactElement {
  const { when } = usePlant();
  const title = text.lot({ lot: lot.lot, quantity: namedUnits(lot.quantity, order.unit) });
  return (
    <Panel title={title} actions={<LotBadge lot={lot} status={order.status} />}>
      <Table
        label={title}
        rows={lot.stages}
        pageSize={50}
        columns={[
          { head: words.stage, cell: (step) => <StageCell {...step} /> },
          {
            head: text.stay,
            cell: ({ from, to }) =>
              from === null || to === null || from === to ? (
                <PeriodName period={from} />
              ) : (
                when.range({ from, to })
              ),
          },
          {
            head: text.progress,
            cell: ({ good, remaining }) => <Meter share={good / (good + remaining || 1)} />,
          },
          { head: words.good, isFigure: true, cell: ({ good }) => units(good, order.unit) },
          {
            head: words.scrap,
            isFigure: true,
            cell: ({ scrap }) => (scrap > 0 ? units(scrap, order.unit) : NONE),
          },
          { head: words.remaining, isFigure: true, cell: ({ remaining }) => units(remaining, order.unit) },
          { head: words.available, isFigure: true, cell: ({ available }) => units(available, order.unit) },
          { head: text.workLeft, isFigure: true, cell: (step) => minutes(step.minutes) },
        ]}
      />
    </Panel>
  );
}

const LOTS_A_PAGE = 10;

export function LotPanels({ order }: { order: OrderDetail }): ReactElement {
  const [shown, setShown] = useState(LOTS_A_PAGE);
  const total = order.lots.length;
  return (
    <>
      {order.lots.slice(0, shown).map((lot) => (
        <LotPanel key={lot.lot} lot={lot} order={order} />
      ))}
      {shown < total && (
        <div className="row spread">
          <small>{words.shownOf({ shown, total })}</small>
          <button onClick={() => setShown(shown + 5 * LOTS_A_PAGE)}>{words.showMore}</button>
        </div>
      )}
    </>
  );
}
