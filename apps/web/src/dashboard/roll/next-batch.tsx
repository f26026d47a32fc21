import type { ReactElement, ReactNode } from 'react';
import type { NextRoll } from '#contracts';
import { minutes, NONE, number, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Notice } from '../../ui/states.js';
import { outputOf } from '../board/wording.js';
import { ShiftedOrders } from '../desk/shifted-orders.js';
import { totalsByUnit } from '../measures.js';
import { roomOf } from '../overview/stage-load.js';
import { type Figure, Figures, Meter } from '../parts/layout.js';
import { Lateness, LotCentres, OrderLink, PeriodName, Workers } from '../parts/names.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { type Column, Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { usePlant } from '../plant-context.js';

const text = screenText('nextBatch');

function figuresOf({ lots, effects }: NextRoll): Figure[] {
  const { before, after, newlyLateOrders, shiftedOrders } = effects;
  const output = totalsByUnit(lots);
  return [
    { label: text.lots, value: number(lots.length), note: outputOf({ output }) },
    {
      label: text.late,
      value: number(after.lateOrders),
      note: text.now({ value: number(before.lateOrders) }),
    },
    {
      label: text.newlyLate,
      value: number(newlyLateOrders),
      note: text.ofMoved({ count: shiftedOrders }),
      isAlarming: newlyLateOrders > 0,
    },
  ];
}

type TakeOut = (order: string) => void;

function Lots({ lots, onTakeOut }: Pick<NextRoll, 'lots'> & { onTakeOut: TakeOut }): ReactElement {
  if (lots.length === 0) return <p className="muted">{text.none}</p>;
  return (
    <Table
      label={text.lots}
      rows={lots}
      keyOf={({ order, lot }) => `${lot} ${order}`}
      pageSize={10}
      columns={[
        { head: words.order, cell: ({ order, lot }) => <OrderLink order={order} lot={lot} /> },
        lots.some(({ customer }) => customer) && { head: words.customer, cell: ({ customer }) => customer },
        lots.some(({ product }) => product) && {
          head: words.product,
          cell: ({ product, productName }) => productName ?? product,
        },
        { head: words.quantity, isFigure: true, cell: ({ quantity, unit }) => units(quantity, unit) },
        lots.some(({ centres }) => centres) && {
          head: words.centres,
          cell: (lot) => <LotCentres {...lot} />,
        },
        { head: words.due, cell: ({ due }) => <PeriodName period={due} /> },
        {
          head: words.finish,
          cell: ({ due, finishPeriod }) => (
            <>
              <PeriodName period={finishPeriod} /> <Lateness periods={(finishPeriod ?? due) - due} />
            </>
          ),
        },
        {
          head: words.actions,
          isQuiet: true,
          isFigure: true,
          cell: ({ order }) => (
            <button type="button" aria-label={text.takeOrderOut({ order })} onClick={() => onTakeOut(order)}>
              {text.takeOut}
            </button>
          ),
        },
      ]}
    />
  );
}

function Loads({ loads }: Pick<NextRoll, 'loads'>): ReactElement {
  const { placeName } = usePlant();
  type Load = (typeof loads)[number];
  const ifAny = (head: string, valueOf: (load: Load) => number): Column<Load> | false =>
    loads.some(valueOf) && {
      head,
      isFigure: true,
      cell: (load: Load) => (valueOf(load) > 0 ? minutes(valueOf(load)) : NONE),
    };
  return (
    <Table
      label={text.loads}
      rows={loads}
      columns={[
        { head: text.when, cell: ({ period }) => <PeriodName period={period} /> },
        { head: usePlaceLabel(), cell: (load) => <strong>{placeName(load)}</strong> },
        {
          head: text.load,
          cell: (load) => (
            <span className="metered">
              <Meter share={roomOf(load) > 0 ? load.loadMinutes / roomOf(load) : 0} />
              {number(load.loadMinutes, 0)} / {minutes(roomOf(load))}
            </span>
          ),
        },
        ifAny(text.batch, (load) => load.batchMinutes),
        loads.some(({ workers }) => workers > 0) && {
          head: text.workers,
          isFigure: true,
          cell: (load) => <Workers {...load} />,
        },
        ifAny(text.bank, (load) => load.bankMinutes),
        ifAny(text.spill, (load) => load.spillMinutes),
      ]}
    />
  );
}

interface Props {
  next: NextRoll;
  onTakeOut: TakeOut;
  /** Stands under the lots. */
  children: ReactNode;
}

export function NextBatch({ next, onTakeOut, children }: Props): ReactElement {
  const { when } = usePlant();
  const { lots, loads, effects, fallback } = next;
  const { before, after, mostPeriodsLate } = effects;
  return (
    <>
      {fallback !== null && (
        <Notice tone="warn">
          {text.fallback}
          <details>
            <summary>{text.cause}</summary>
            <code>{fallback}</code>
          </details>
        </Notice>
      )}
      <Figures figures={figuresOf(next)} />
      {after.lateOrders > 0 && (
        <strong className="alarm">{when.headline({ ...after, mostPeriodsLate })}</strong>
      )}
      <h3>{text.lots}</h3>
      <Lots lots={lots} onTakeOut={onTakeOut} />
      {children}
      <h3>{text.loads}</h3>
      <Loads loads={loads} />
      {effects.orders.length > 0 && (
        <>
          <h3>{text.moved}</h3>
          <ShiftedOrders label={text.moved} orders={effects.orders} total={effects.shiftedOrders} />
        </>
      )}
      <TardinessNote>
        <p>{text.tardiness({ after: number(after.tardiness, 1), before: number(before.tardiness, 1) })}</p>
      </TardinessNote>
    </>
  );
}
