import type { ReactElement, ReactNode } from 'react';
import type { ActivityEntry, EventActivity } from '#contracts';
import { clockTime, dayAndTime, number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { EventDetails } from '../orders/event-details.js';
import { Badge } from '../parts/layout.js';
import { OrderLink } from '../parts/names.js';
import { usePlant } from '../plant-context.js';
import { MARK, type Sentences } from './sentences.js';

const text = screenText('activityLine');
const ways = screenText('activityWays');
const outcomeNames = screenText('outcomeNames');

/** An event that is dated this far from its arrival came late, or from a clock that is wrong. */
const NOTABLE_DELAY_MS = 10 * 60_000;

/** What the sentence leaves out. */
function detailsOf({ kind, type, data, name }: EventActivity): EventActivity['data'] {
  if (kind === 'move') return {};
  const { product, customer, operation, lot, reason, revision, ...others } = data;
  return {
    ...(type === 'pbc.order.changed' && others),
    product: product && (name ?? product),
    lot: lot === 1 ? undefined : lot,
    customer,
    operation,
    reason,
  };
}

function EventNotes({ entry }: { entry: EventActivity }): ReactElement {
  const { timeZone } = usePlant().summary;
  const { actor, via, source, time, at, data } = entry;
  const isDelayed = time !== null && Math.abs(Date.parse(at) - Date.parse(time)) > NOTABLE_DELAY_MS;
  const notes = [
    'operator' in data && (actor === null ? text.source({ source }) : text.sentBy({ actor })),
    via !== null && via !== 'board' && via !== 'clock' && ways[via],
    isDelayed && text.dated({ time: dayAndTime(time, timeZone) }),
  ];
  return (
    <>
      <EventDetails
        event={{ data: detailsOf(entry) }}
        order={{ unit: entry.unit, product: null, productName: null }}
      />
      {notes.map(
        (note, index) =>
          note && (
            <span key={index} className="muted">
              {note}
            </span>
          ),
      )}
    </>
  );
}

function Notes({ entry }: { entry: ActivityEntry }): ReactNode {
  if ('data' in entry) return <EventNotes entry={entry} />;
  if (entry.kind !== 'import') return null;
  return Object.entries(entry.rows).map(([outcome, rows]) => (
    <span key={outcome}>
      <span className="muted">{outcomeNames[outcome as keyof typeof entry.rows]}</span> {number(rows)}
    </span>
  ));
}

export function ActivityLine({
  entry,
  sentences,
}: {
  entry: ActivityEntry;
  sentences: Sentences;
}): ReactElement {
  const { timeZone } = usePlant().summary;
  const event = 'data' in entry ? entry : undefined;
  const marked: Record<string, ReactNode> = {
    who: <strong>{sentences.doerOf(entry)}</strong>,
    order: <OrderLink order={event?.order ?? ''} />,
  };
  return (
    <li>
      <time dateTime={entry.at}>{clockTime(entry.at, timeZone)}</time>
      <div>
        <p>
          {sentences
            .of(entry)
            .split(MARK)
            .map((piece, index) => (
              <span key={index}>{index % 2 === 1 ? marked[piece] : piece}</span>
            ))}{' '}
          {event?.undone && <Badge tone="warn">{text.undone}</Badge>}
          {event?.parked && <Badge tone="warn">{text.parked}</Badge>}
        </p>
        <p className="details">
          <Notes entry={entry} />
        </p>
      </div>
    </li>
  );
}
