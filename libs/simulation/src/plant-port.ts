import { type ApiClient, type PbcEvent, type Purchase, type Release, routes } from '#contracts';

/** An event before it has its envelope. */
export type Happening = {
  [T in PbcEvent['type']]: Pick<Extract<PbcEvent, { type: T }>, 'type' | 'data'>;
}[PbcEvent['type']];

export type NetPurchase = Pick<Purchase, 'component' | 'quantity'>;

/** All that a simulated factory may do to a plant: no more than a real one can. */
export interface PlantPort {
  /** Throws if any is rejected, because a simulation that loses events proves nothing. */
  send(events: readonly PbcEvent[]): Promise<void>;
  /** Opens the next period and returns its number. */
  roll(): Promise<number>;
  release(stage: string): Promise<Release>;
  /** What the open orders need beyond stock and expected receipts. Only a factory that keeps stock asks. */
  purchases?(): Promise<NetPurchase[]>;
}

export type Send = (happenings: readonly Happening[]) => Promise<void>;

/** Puts happenings into numbered envelopes. A plant takes one sender, since a second would repeat its ids. */
export function senderTo(port: PlantPort): Send {
  const envelope = { specversion: '1.0', source: 'simulator' } as const;
  let sent = 0;
  return (happenings) =>
    port.send(happenings.map((happening): PbcEvent => ({ ...envelope, id: `e${++sent}`, ...happening })));
}

/** A plant behind the public API. */
export class ApiPlant implements PlantPort {
  constructor(
    private readonly client: ApiClient,
    private readonly plant: string,
  ) {}

  async send(events: readonly PbcEvent[]): Promise<void> {
    if (events.length === 0) return;
    const { rejected } = await this.client.call(routes.postEvents, { plant: this.plant, body: events });
    if (rejected.length > 0)
      throw new Error(`The event ${rejected[0].id} was rejected: ${rejected[0].reason}.`);
  }

  async roll(): Promise<number> {
    const { plant, client } = this;
    // Asked each time, because someone may have rolled by hand meanwhile.
    const { period } = await client.call(routes.getStatus, { plant });
    return (await client.call(routes.roll, { plant, body: { open: period + 1 } })).period;
  }

  release(stage: string): Promise<Release> {
    return this.client.call(routes.getRelease, { plant: this.plant, stage });
  }

  async purchases(): Promise<NetPurchase[]> {
    return (await this.client.call(routes.getMaterials, { plant: this.plant })).purchases;
  }
}
