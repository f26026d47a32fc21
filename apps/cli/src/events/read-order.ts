import { type ApiClient, type LoggedEvent, type OrderDetail, Refusal, routes } from '#contracts';

const EVENTS_A_PAGE = 1_000;

/** `hidden` is for a token that may send events but not read orders. */
type Unread = 'unknown' | 'hidden';

function whyUnread(error: unknown): Unread {
  if (!(error instanceof Refusal) || ![400, 403, 404].includes(error.status)) throw error;
  return error.status === 403 ? 'hidden' : 'unknown';
}

export const detailOf = (client: ApiClient, plant: string, order: string): Promise<OrderDetail | Unread> =>
  client.call(routes.getOrder, { plant, order }).catch(whyUnread);

/** An order's events as they arrived. */
export async function logOf(
  client: ApiClient,
  plant: string,
  order: string,
): Promise<LoggedEvent[] | 'hidden'> {
  const log: LoggedEvent[] = [];
  for (;;) {
    const query = { limit: EVENTS_A_PAGE, offset: log.length };
    const page = await client.call(routes.listOrderEvents, { plant, order, query }).catch(whyUnread);
    if (typeof page === 'string') return page === 'hidden' ? page : log;
    log.push(...page.events);
    if (page.events.length < EVENTS_A_PAGE) return log;
  }
}
