import type { PbcEvent } from '#contracts';
import type { Plant } from '../plant.js';
import { placeMeant, placeNamed, stageNamed } from '../resources.js';
import { keyOf, type LogEntry, type RetiredEvent, type Sender } from './log.js';

// What makes two events under one id the same: their type and data. Not their time, which SDKs stamp anew on a retry.

type Content = Pick<LogEntry, 'type' | 'data'>;

export interface Difference {
  /** `type`, or a field such as `data.good`. It is `data` where retention has left too little to tell more. */
  field: string;
  was?: unknown;
  now?: unknown;
}

/** To give these is to leave them out. */
const DEFAULTS: Record<string, unknown> = { scrap: 0, withdrawn: false };

const goesToPlace = ({ type }: Content): boolean => type === 'pbc.work.returned' || type === 'pbc.work.moved';

/** Without the names of places, which have aliases. */
function figuresOf(content: Content): Record<string, unknown> {
  const isPlace = (field: string): boolean =>
    field === 'stage' || field === 'centre' || (field === 'to' && goesToPlace(content));
  return Object.fromEntries(
    Object.entries(content.data).filter(([field, value]) => !isPlace(field) && value !== DEFAULTS[field]),
  );
}

/** For `JSON.stringify`, so that the sequence of keys does not count. */
export function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const isSame = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a, withSortedKeys) === JSON.stringify(b, withSortedKeys);

/** Stored for good, so it must never change. */
const digestOf = (content: Content): string =>
  keyOf(JSON.stringify([content.type, figuresOf(content)], withSortedKeys));

export function retiredEventOf(entry: LogEntry): RetiredEvent {
  const { key, sender = null, stage, centre = null } = entry;
  return { key, sender, stage, centre, digest: digestOf(entry) };
}

function otherPlaces(
  plant: Plant,
  first: LogEntry | RetiredEvent,
  event: PbcEvent,
  sender: Sender,
): string[] {
  const { data } = event;
  if (!('stage' in data)) return [];
  const given = 'centre' in data ? data.centre : undefined;
  const place = placeMeant(plant, data);
  // An alias may be gone since, or have passed to another place.
  if ('data' in first ? first.data.stage === data.stage && first.data.centre === given : !place) return [];
  if (stageNamed(plant, data.stage) !== first.stage) return ['stage'];
  if (!place) return ['centre'];
  // A terminal's token adds its centre, and a retry may come with another token.
  if (!first.centre) return !place.centre || sender === 'terminal' ? [] : ['centre'];
  if (!place.centre) return (first.sender ?? 'terminal') === 'terminal' ? [] : ['centre'];
  return place.centre === first.centre ? [] : ['centre'];
}

function goesElsewhere(plant: Plant, first: Content, event: Content): boolean {
  if (!goesToPlace(event) || first.data.to === event.data.to) return false;
  const [was, now] = [first, event].map(({ data }) => placeNamed(plant, String(data.to)));
  return !now || !isSame(was, now);
}

/** How an event differs from the first that had its source and id. None if it is a repeat, or nothing else is known. */
export function differencesFrom(
  plant: Plant,
  first: LogEntry | RetiredEvent,
  event: PbcEvent,
  sender: Sender,
): Difference[] {
  if (!('data' in first)) {
    if (first.digest === null) return [];
    const isOther = first.digest !== digestOf(event) || otherPlaces(plant, first, event, sender).length > 0;
    return isOther ? [{ field: 'data' }] : [];
  }
  if (first.type !== event.type) return [{ field: 'type', was: first.type, now: event.type }];
  if (JSON.stringify(first.data) === JSON.stringify(event.data)) return [];
  const places = [
    ...otherPlaces(plant, first, event, sender),
    ...(goesElsewhere(plant, first, event) ? ['to'] : []),
  ];
  const [was, now] = [figuresOf(first), figuresOf(event)];
  // A tablet writes the events of its queue anew, and after an upgrade with fields that it did not send before.
  const fields = Object.keys(
    !first.sender && sender === 'terminal' ? { ...DEFAULTS, ...was } : { ...was, ...now },
  );
  return [
    ...fields
      .filter((field) => !isSame(was[field], now[field]))
      .map((field) => ({ field: `data.${field}`, was: was[field], now: now[field] })),
    ...places.map((field) => ({ field: `data.${field}` })),
  ];
}
