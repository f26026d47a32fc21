import type { ReactElement, ReactNode } from 'react';
import type { PartStatus } from '#contracts';
import { amount, dayAndTime, NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Notice } from '../../ui/states.js';
import { Badge } from '../parts/layout.js';
import { DueName, PeriodName } from '../parts/names.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { countColumn, receiptColumn } from '../stock/stock-actions.js';

export const stockText = screenText('stock');

const text = screenText('stockTables');

const NAMED_PARTS = 10;

export const PartName = ({ id, name }: { id: string; name: string | null }): ReactElement => (
  <>
    <strong>{name || id}</strong> {name && name !== id && <span className="muted">{id}</span>}
  </>
);

const amountColumn = <Row extends { unit: string | null }>(
  head: string,
  of: (row: Row) => number,
): Column<Row> => ({
  head,
  isFigure: true,
  cell: (row) => amount({ quantity: of(row), unit: row.unit }),
});

export function BelowZero({ parts }: { parts: PartStatus[] }): ReactNode {
  const names = parts.filter(({ onHand }) => onHand < 0).map(({ part, name }) => name || part);
  const named = [...names.slice(0, NAMED_PARTS), ...(names.length > NAMED_PARTS ? ['…'] : [])].join(', ');
  return (
    names.length > 0 && <Notice tone="warn">{text.belowZero({ parts: named, count: names.length })}</Notice>
  );
}

/** Flagged parts come first. */
export function StockTable({ parts }: { parts: PartStatus[] }): ReactElement {
  const { summary, when, mayPlan } = usePlant();
  const { timeZone } = summary;
  return (
    <Table<PartStatus>
      label={stockText.stock}
      rows={parts.toSorted((a, b) => b.flags.length - a.flags.length)}
      keyOf={({ part }) => part}
      pageSize={100}
      columns={[
        {
          head: words.part,
          cell: ({ part, name, flags }) => (
            <span className="marks">
              <PartName id={part} name={name} />
              {[...new Set(flags.map(({ kind }) => kind))].map((kind) => (
                <Badge key={kind} tone={kind === 'below-zero' ? 'bad' : 'warn'}>
                  {text[kind]}
                </Badge>
              ))}
            </span>
          ),
        },
        amountColumn(text.onHand, (row) => row.onHand),
        amountColumn(text.reserved, (row) => row.reserved),
        amountColumn(text.expected, (row) => row.expected),
        { head: text.lead, cell: ({ leadPeriods }) => when.length(leadPeriods) },
        { head: text.counted, cell: ({ countedAt }) => (countedAt ? dayAndTime(countedAt, timeZone) : NONE) },
        mayPlan && countColumn(),
      ]}
    />
  );
}

export function ReceiptTable({ parts }: { parts: PartStatus[] }): ReactElement {
  const { mayPlan } = usePlant();
  const rows = parts
    .flatMap(({ part, name, unit, receipts }) =>
      receipts.map((receipt) => ({ ...receipt, part, name, unit })),
    )
    .sort((a, b) => a.due - b.due);
  if (rows.length === 0) return <p className="muted">{text.noReceipts}</p>;
  return (
    <Table<(typeof rows)[number]>
      label={stockText.receipts}
      rows={rows}
      keyOf={({ receipt }) => receipt}
      pageSize={100}
      columns={[
        { head: text.receipt, cell: ({ receipt }) => receipt },
        { head: words.part, cell: ({ part, name }) => <PartName id={part} name={name} /> },
        amountColumn(text.toCome, (row) => row.quantity),
        amountColumn(text.ordered, (row) => row.ordered),
        {
          head: words.due,
          cell: ({ due, dueDate, overdue }) => (
            <span className="marks">
              <DueName due={due} dueDate={dueDate} />
              {overdue && <Badge tone="warn">{text['receipt-overdue']}</Badge>}
            </span>
          ),
        },
        { head: text.usable, cell: ({ usableFrom }) => <PeriodName period={usableFrom} /> },
        mayPlan && receiptColumn(),
      ]}
    />
  );
}
