import { type Fault, fault, firstOf, LIMITS, type PbcEvent, quote } from '#contracts';
import { type Phrase, phrases } from '#language';
import { type Difference, differencesFrom } from './content.js';
import { type Arrival, type Facts, senderOf } from './facts.js';
import { eventKey, type EventName, keyOf, type LogEntry, type RetiredEvent, type Sender } from './log.js';

const text = phrases('eventId');

const DIFFERENCES_NAMED = 5;
const REUSED = 'pbc/reused/';

/** pbc finds its own events by their ids. So only those who may do the deed may send under its source. */
const OWN_SOURCES = new Map<string, readonly Sender[]>([
  ['pbc/import', ['pbc', 'planner', 'ingest']],
  ['pbc/what-if', ['pbc', 'planner']],
  ['pbc/correction', ['pbc', 'planner']],
]);

type Known = LogEntry | RetiredEvent;

export type Identity =
  | { kind: 'new'; key: string; source: string }
  | { kind: 'duplicate' }
  | { kind: 'rejected'; faults: Fault[] };

const knownAs = (facts: Facts, key: string): Known | undefined => facts.logged(key) ?? facts.retired(key);

/** What the log calls an event whose source and id a terminal had used. Nobody can send under it. */
export function secondNameOf({ source, id }: EventName): EventName {
  const isShort = REUSED.length + source.length <= LIMITS.idLength;
  return { source: REUSED + (isShort ? source : keyOf(source)), id };
}

/** A terminal's event never keeps out that of a sender who may send more. */
export const givesWay = (first: Pick<Known, 'sender'> | undefined, sender: Sender): boolean =>
  first?.sender === 'terminal' && sender !== 'terminal';

/** The sender may have no right to read the first event, so of its texts only the type and the order are told. */
function described({ field, was, now }: Difference): Phrase {
  if (typeof was === 'number' && typeof now === 'number') return text.changed({ field, was, now });
  return field === 'type' || field === 'data.order'
    ? text.changed({ field, was: quote(was), now: quote(now) })
    : text.differs({ field });
}

function repeatOrClash(event: PbcEvent, first: Known, differences: Difference[]): Identity {
  if (differences.length === 0) return { kind: 'duplicate' };
  const name = { id: quote(event.id), source: quote(event.source) };
  const why =
    'data' in first
      ? text.taken({ ...name, differences: firstOf(differences.map(described), DIFFERENCES_NAMED) })
      : text.takenByRetired(name);
  return { kind: 'rejected', faults: [fault('id', why)] };
}

function storedByEarlierRelease(facts: Facts, key: string | undefined): Known | undefined {
  const known = key === undefined ? undefined : knownAs(facts, key);
  return known?.sender ? undefined : known;
}

/** It may be waiting for a report that is beyond its terminal's reach. */
const isWaitingReversal = (first: Known): boolean =>
  'data' in first && first.reverses !== null && first.order === null;

/** Whether an event is new, and under what name; a repeat; or another event under an id that is taken. */
export function identify(facts: Facts, event: PbcEvent, arrival: Arrival): Identity {
  const { source } = event;
  const sender = senderOf(arrival);
  const first = knownAs(facts, arrival.key) ?? storedByEarlierRelease(facts, arrival.formerKey);
  if (!first) {
    const isBarred = source.startsWith(REUSED) || OWN_SOURCES.get(source)?.includes(sender) === false;
    return isBarred
      ? { kind: 'rejected', faults: [fault('source', text.ownSource({ source: quote(source) }))] }
      : { kind: 'new', key: arrival.key, source };
  }
  // Its ids stand for what was asked, such as a row of a sheet. The data follow from the plant as it was then.
  if (sender === 'pbc') return { kind: 'duplicate' };

  const { plant } = facts.context;
  const differences = differencesFrom(plant, first, event, sender);
  const isOwnEvent = givesWay(first, sender) && (differences.length > 0 || isWaitingReversal(first));
  if (!isOwnEvent) return repeatOrClash(event, first, differences);
  const name = secondNameOf(event);
  const key = eventKey(name);
  const second = knownAs(facts, key);
  return second
    ? repeatOrClash(event, second, differencesFrom(plant, second, event, sender))
    : { kind: 'new', key, source: name.source };
}

/**
 * The key of the event that another takes back. If the name is both a terminal's and a later sender's, and either
 * event would fit, each sender means its own. One that reads the log, from another source, means what the log says.
 */
export function keyMeant(
  facts: Facts,
  name: EventName,
  by: { source: string; sender: Sender },
  fits: (target: LogEntry) => boolean,
): string {
  const key = eventKey(name);
  if (!givesWay(knownAs(facts, key), by.sender)) return key;
  const second = knownAs(facts, eventKey(secondNameOf(name)));
  if (!second || ('data' in second && !fits(second))) return key;
  const first = facts.logged(key);
  const meansOwn = by.sender === 'ingest' || by.source === name.source;
  return meansOwn || !first || !fits(first) ? second.key : key;
}
