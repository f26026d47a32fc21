import type { ReactElement } from 'react';
import type { LoggedEvent, OrderDetail } from '#contracts';
import { dayAndTime, NONE, number, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Badge } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { describeCentres, describeLotSize } from './order-facts.js';

const eventNames = screenText('eventNames');

const fieldNames = screenText('eventTableFieldNames');

const text = screenText('eventTable');

const FIELDS = Object.getOwnPropertyNames(fieldNames) as (keyof typeof fieldNames)[];

function shown(value: unknown): string {
  if (typeof value === 'number') return units(value);
  if (typeof value === 'string') return value;
  if (!value || Object.keys(value).length === 0) return NONE;
  if (Array.isArray(value)) return value.map((step: { id: string }) => step.id).join(' → ');
  return Object.entries(value)
    .map(([stage, each]) => `${stage} ${shown(each)}`)
    .join(' + ');
}

export function EventTable({
  events,
  total,
  namesOrder,
}: {
  events: LoggedEvent[];
  total: number;
  namesOrder?: boolean;
}): ReactElement {
  const { summary, stageName } = usePlant();
  const valueOf = (field: (typeof FIELDS)[number], value: unknown): string => {
    if (field === 'stage' || field === 'centre' || field === 'to') return stageName(shown(value));
    if (field === 'centres' && value) return describeCentres(value as Record<string, string[]>, stageName);
    if (field === 'lotSize' && value) return describeLotSize(value as NonNullable<OrderDetail['lotSize']>);
    return field === 'shortfallTolerance' ? `${number(Number(value) * 100)}%` : shown(value);
  };
  const details = ({ data }: LoggedEvent): ReactElement[] =>
    FIELDS.filter((field) => field in data).map((field) => (
      <span key={field}>
        <span className="muted">{fieldNames[field]}</span> {valueOf(field, data[field])}
      </span>
    ));
  return (
    <Table
      label={text.events}
      rows={events}
      total={total}
      columns={[
        {
          head: text.time,
          cell: ({ time, receivedAt }) => <time>{dayAndTime(time ?? receivedAt, summary.timeZone)}</time>,
        },
        { head: words.period, cell: ({ period }) => (period > 0 ? shortPeriod(period) : NONE) },
        namesOrder && { head: words.order, cell: ({ data }) => <strong>{shown(data.order)}</strong> },
        {
          head: text.event,
          cell: ({ type, reversed }) => (
            <span className="marks">
              {eventNames[type]} {reversed && <Badge tone="warn">{text.undone}</Badge>}
            </span>
          ),
        },
        { head: text.details, cell: (event) => <span className="details">{details(event)}</span> },
        events.some(({ reason }) => reason) && {
          head: text.parked,
          cell: ({ reason }) => reason,
        },
        { head: text.source, cell: ({ source }) => <span className="muted">{source}</span> },
      ]}
    />
  );
}
