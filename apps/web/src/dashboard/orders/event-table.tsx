import type { ReactElement } from 'react';
import type { LoggedEvent } from '#contracts';
import { NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Badge } from '../parts/layout.js';
import { PeriodName } from '../parts/names.js';
import { eventNames, plainText } from '../parts/server-text.js';
import { type Column, Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { EventDetails, type NamedOrder, useTimeOf } from './event-details.js';

const text = screenText('eventTable');

/** The product's own senders. Any other goes by the name that it gave itself. */
const SOURCES = new Map<string, 'dashboard' | 'command' | 'spreadsheet' | 'whatIf' | 'correction'>([
  ['dashboard', 'dashboard'],
  ['pbc', 'command'],
  ['pbc/import', 'spreadsheet'],
  ['pbc/what-if', 'whatIf'],
  ['pbc/correction', 'correction'],
]);

function sourceName(source: string, stageName: (id: string) => string): string {
  const [own, stage] = [SOURCES.get(source), /^terminal\/(.+)$/.exec(source)?.[1]];
  if (own) return text[own];
  return stage === undefined ? source : text.terminal({ stage: stageName(stage) });
}

const keyOf = ({ source, id }: Record<string, unknown>): string => JSON.stringify([source, id]);

interface Props {
  events: LoggedEvent[];
  total: number;
  /** The one that all the events are of. Without it, each names its own. */
  order?: NamedOrder;
  actions?: Column<LoggedEvent> | false;
}

export function EventTable({ events, total, order, actions }: Props): ReactElement {
  const { when, stageName } = usePlant();
  const timeOf = useTimeOf();
  const byKey = new Map(events.map((event) => [keyOf(event), event]));
  const details = (event: LoggedEvent): ReactElement => {
    const undone = event.type === 'pbc.work.reversed' && byKey.get(keyOf(event.data));
    return (
      <>
        {undone && <p>{text.undoes({ event: eventNames[undone.type], time: timeOf(undone) })}</p>}
        {undone === undefined && <p>{text.awaits({ id: String(event.data.id) })}</p>}
        <EventDetails event={event} order={order} />
      </>
    );
  };
  return (
    <Table
      label={text.events}
      rows={events}
      total={total}
      keyOf={keyOf}
      columns={[
        { head: text.time, cell: (event) => <time>{timeOf(event)}</time> },
        { head: text.countsFor, cell: ({ period }) => <PeriodName period={period > 0 ? period : null} /> },
        !order && {
          head: words.order,
          cell: ({ data }) => <strong>{(data.order as string | undefined) ?? NONE}</strong>,
        },
        {
          head: text.event,
          cell: ({ type, reversed }) => (
            <>
              {eventNames[type]} {reversed && <Badge tone="warn">{text.undone}</Badge>}
            </>
          ),
        },
        { head: text.details, isProse: true, cell: details },
        events.some(({ reason }) => reason) && {
          head: text.parked,
          isProse: true,
          cell: ({ reason }) => reason && plainText(reason, when),
        },
        {
          head: text.source,
          cell: ({ source }) => <span className="muted">{sourceName(source, stageName)}</span>,
        },
        actions,
      ]}
    />
  );
}
