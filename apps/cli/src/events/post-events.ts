import { type ApiClient, LIMITS, type Receipt, receiptSchema, Refusal, routes } from '#contracts';

const EVENTS_A_REQUEST = 2_000;

function inRequests(events: readonly unknown[]): unknown[][] {
  const requests: unknown[][] = [];
  let bytes = Infinity;
  for (const event of events) {
    const size = Buffer.byteLength(JSON.stringify(event ?? null)) + 1;
    if (bytes + size >= LIMITS.bodyBytes || requests.at(-1)?.length === EVENTS_A_REQUEST) {
      requests.push([]);
      bytes = 0;
    }
    requests.at(-1)?.push(event);
    bytes += size;
  }
  return requests;
}

/** A request with no valid event is a refusal, but still has a receipt. */
async function post(client: ApiClient, plant: string, body: unknown[]): Promise<Receipt> {
  try {
    return await client.call(routes.postEvents, { plant, body });
  } catch (error) {
    const receipt = error instanceof Refusal ? receiptSchema.safeParse(error.extensions).data : undefined;
    if (!receipt) throw error;
    return receipt;
  }
}

/** The receipt for a longer list, of which these events were a part. */
export function reindexed(receipt: Receipt, indexOf: (index: number) => number): Receipt {
  const moved = <T extends { index: number }>(each: T): T => ({ ...each, index: indexOf(each.index) });
  const { rejected, parked } = receipt;
  return { ...receipt, rejected: rejected.map(moved), ...(parked && { parked: parked.map(moved) }) };
}

/** Sends any number of events in sequence, and gives one receipt for them all. */
export async function postEvents(
  client: ApiClient,
  plant: string,
  events: readonly unknown[],
): Promise<Receipt> {
  const total: Receipt = { accepted: 0, duplicates: 0, rejected: [] };
  let sent = 0;
  for (const request of inRequests(events)) {
    const receipt = await post(client, plant, request);
    const { accepted, duplicates, rejected, parked } = reindexed(receipt, (index) => sent + index);
    total.accepted += accepted;
    total.duplicates += duplicates;
    total.rejected.push(...rejected);
    if (parked) (total.parked ??= []).push(...parked);
    sent += request.length;
  }
  return total;
}
