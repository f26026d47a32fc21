import { randomId } from '../browser/random-id.js';
import { shelf } from '../browser/storage.js';

/**
 * Over HTTP/1.1 a browser has six connections to a host for all its tabs. Six open streams would leave none
 * for reports, so tabs share three. Web Locks would do this, but are missing over plain HTTP.
 */
const SLOTS = ['stream/1', 'stream/2', 'stream/3'];
const LEASE_MS = 15_000;

interface Lease {
  owner: string;
  renewedAt: number;
}

export class StreamSlot {
  private readonly owner = randomId();

  /** Takes or renews a slot. If two tabs take the same one, the loser learns so on renewing. */
  hold(): boolean {
    const isFree = (slot: string): boolean =>
      Math.abs(Date.now() - (shelf.read<Lease>(slot)?.renewedAt ?? 0)) > LEASE_MS;
    const slot = this.held() ?? SLOTS.find(isFree);
    if (slot) shelf.write(slot, { owner: this.owner, renewedAt: Date.now() } satisfies Lease);
    return slot !== undefined;
  }

  release(): void {
    const slot = this.held();
    if (slot) shelf.remove(slot);
  }

  private held(): string | undefined {
    return SLOTS.find((slot) => shelf.read<Lease>(slot)?.owner === this.owner);
  }
}
