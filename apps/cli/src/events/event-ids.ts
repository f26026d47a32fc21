import { createHash, randomUUID } from 'node:crypto';
import type { EventType, LoggedEvent } from '#contracts';
import { withSortedKeys } from '#production';

export const COMMAND_SOURCE = 'pbc';

/** What an order can go through more than once, in the very same words. */
const RECURRING = new Set<unknown>([
  'pbc.order.cancelled',
  'pbc.order.closed',
  'pbc.order.held',
  'pbc.order.resumed',
  'pbc.order.reopened',
  'pbc.order.expedited',
] satisfies EventType[]);

const LOGS_AT_ONCE = 8;

/** An event as a file has it, not yet checked. */
interface Written {
  id?: unknown;
  type?: unknown;
  time?: unknown;
  data?: { order?: unknown; revision?: unknown } | null;
}

type Log = readonly Pick<LoggedEvent, 'id' | 'type' | 'reversed'>[] | 'hidden';

const isWritten = (event: unknown): event is Written =>
  typeof event === 'object' && event !== null && !Array.isArray(event);

function contentId({ type, data, time }: Written): string {
  const content = RECURRING.has(type) && time ? [type, data, time] : [type, data];
  return createHash('sha256').update(JSON.stringify(content, withSortedKeys)).digest('hex').slice(0, 24);
}

/** Ids for one order's recurring events. Those with which its log ends keep their ids there; the rest get unused ones. */
function recurringIds(events: readonly Written[], log: Log): string[] {
  const contents = events.map(contentId);
  // To hold an order twice does no harm, and to lose a hold does.
  if (log === 'hidden') return contents.map((content) => `${content}/${randomUUID()}`);
  const past = log.filter(({ type, reversed }) => RECURRING.has(type) && !reversed).map(({ id }) => id);
  let ids = past.slice(-contents.length);
  while (!ids.every((id, at) => id.startsWith(contents[at]))) ids = ids.slice(1);
  const used = new Set(log.map(({ id }) => id));
  for (const content of contents.slice(ids.length)) {
    let id = content;
    for (let occurrence = 2; used.has(id); occurrence++) id = `${content}/${occurrence}`;
    used.add(id);
    ids.push(id);
  }
  return ids;
}

/**
 * Fills in what people need not type. An order event is identified by what it says, so a file can be sent twice.
 * A report or a return of work is not: two true ones can say the same, so each needs its own id.
 *
 * A hold after a resumption says the same as the hold before it, and only the order's log tells it from a file that
 * comes again. The log is not asked where the file tells the order's history itself, by placing it or by times and
 * revisions: such a file must not undo what was done since.
 */
export async function withIds(
  events: readonly unknown[],
  logOf: (order: string) => Promise<Log>,
): Promise<unknown[]> {
  // Copies, because a YAML alias puts one object in the list twice.
  const copies = events.map((event) => (isWritten(event) ? { ...event } : event));
  const written = copies.filter(isWritten);
  const placed = new Set(
    written.flatMap(({ type, data }) => (type === 'pbc.order.placed' ? [data?.order] : [])),
  );
  const ids = new Map<Written, string>();
  const recurring = new Map<unknown, Written[]>();
  for (const event of written) {
    const { id, type, data } = event;
    if (id !== undefined || typeof type !== 'string' || !type.startsWith('pbc.order.')) continue;
    const isInHistory = (event.time ?? data?.revision ?? null) !== null;
    if (!RECURRING.has(type) || isInHistory) ids.set(event, contentId(event));
    else recurring.set(data?.order, [...(recurring.get(data?.order) ?? []), event]);
  }

  const waiting = recurring.entries();
  const takeWaiting = async (): Promise<void> => {
    for (const [order, own] of waiting) {
      const log = typeof order === 'string' && order !== '' && !placed.has(order) ? await logOf(order) : [];
      for (const [at, id] of recurringIds(own, log).entries()) ids.set(own[at], id);
    }
  };
  await Promise.all(Array.from({ length: LOGS_AT_ONCE }, takeWaiting));
  return copies.map((event) =>
    isWritten(event) ? { specversion: '1.0', source: COMMAND_SOURCE, id: ids.get(event), ...event } : event,
  );
}
