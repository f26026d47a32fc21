import type { ReactElement, ReactNode } from 'react';
import type { Disruptions } from '#contracts';
import { amount, dayAndTime, minutes, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Link } from '../../ui/link.js';
import { Badge, Panel } from '../parts/layout.js';
import { DueName, useOperatorName } from '../parts/names.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { concernNames } from './concerns.js';

const text = screenText('disruptions');

type Loss = Disruptions['breakdowns' | 'absences'][number];

function ListPanel<Row>({
  title,
  hint,
  actions,
  ...table
}: {
  title: string;
  hint?: string;
  actions?: ReactNode;
  rows: Row[];
  columns: Column<Row>[];
}): ReactNode {
  return (
    table.rows.length > 0 && (
      <Panel {...{ title, hint, actions }}>
        <Table label={title} pageSize={10} {...table} />
      </Panel>
    )
  );
}

export function Stoppages({ breakdowns, absences, through }: Disruptions): ReactElement {
  const { summary, when, placeName, personName } = usePlant();
  const operatorName = useOperatorName();
  const columns: Column<Loss>[] = [
    {
      head: text.when,
      cell: (loss) => (
        <>
          {loss.to > through ? text.onwards({ from: when.short(loss.from) }) : when.range(loss)}{' '}
          {loss.from <= summary.period && <Badge tone="bad">{text.now}</Badge>}
        </>
      ),
    },
    { head: words.reason, cell: ({ reason }) => reason || NONE },
    {
      head: text.lost,
      isFigure: true,
      cell: ({ lostMinutes, to }) =>
        to > through ? text.atLeast({ minutes: minutes(lostMinutes) }) : minutes(lostMinutes),
    },
  ];
  return (
    <>
      <ListPanel
        title={concernNames.breakdowns}
        rows={breakdowns}
        columns={[
          { head: usePlaceLabel(), cell: (place) => <strong>{placeName(place)}</strong> },
          ...columns,
          {
            head: text.reported,
            cell: ({ time, operator }) => (
              <span className="muted">
                <time>{dayAndTime(time, summary.timeZone)}</time> {operator && `· ${operatorName(operator)}`}
              </span>
            ),
          },
        ]}
      />
      <ListPanel
        title={concernNames.absences}
        rows={absences}
        columns={[
          { head: words.person, cell: ({ person }) => <strong>{personName(person)}</strong> },
          ...columns,
        ]}
      />
    </>
  );
}

export function StockShortages({ belowZero, overdueReceipts }: Disruptions): ReactElement {
  const materials = <Link to={usePlant().path('materials')}>{words.materials}</Link>;
  const part: Column<{ part: string; name: string | null }> = {
    head: words.part,
    cell: (row) => <strong>{row.name || row.part}</strong>,
  };
  return (
    <>
      <ListPanel
        title={concernNames.belowZero}
        hint={text.belowZeroHint}
        actions={materials}
        rows={belowZero}
        columns={[
          part,
          {
            head: text.onHand,
            isFigure: true,
            cell: ({ onHand, unit }) => amount({ quantity: onHand, unit }),
          },
        ]}
      />
      <ListPanel
        title={concernNames.overdueReceipts}
        hint={text.overdueHint}
        actions={materials}
        rows={overdueReceipts}
        columns={[
          part,
          { head: text.receipt, cell: ({ receipt }) => receipt },
          { head: text.toCome, isFigure: true, cell: amount },
          { head: words.due, cell: (receipt) => <DueName {...receipt} /> },
        ]}
      />
    </>
  );
}
