/** When a file has been left alone for long enough. All times are the watcher's own, since a share's clock may be off. */

export const DEFAULT_SETTLE_SECONDS = 10;

/** A writer that has stopped in the middle of a row has most likely only paused. */
const UNENDED_FACTOR = 6;

export interface Sighting {
  name: string;
  /** Its size and times. Inodes are of no use on Windows and on shares. */
  stamp: string;
  modifiedMs: number;
  sha256: string;
  isEnded: boolean;
  /** When it was first seen like this. */
  sinceMs: number;
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Oldest first, and none before an older one that is still settling: yesterday's book must not follow today's. */
export function settled(sightings: Iterable<Sighting>, nowMs: number, settleMs: number): Sighting[] {
  const queue = [...sightings].sort((a, b) => a.modifiedMs - b.modifiedMs || byName(a.name, b.name));
  const waiting = queue.findIndex(
    ({ sinceMs, isEnded }) => nowMs - sinceMs < settleMs * (isEnded ? 1 : UNENDED_FACTOR),
  );
  return waiting < 0 ? queue : queue.slice(0, waiting);
}

export const pollMsFor = (settleMs: number): number => Math.min(2_000, Math.max(50, settleMs / 4));

/** From a second to a minute. */
export const retryMsAfter = (failures: number): number => Math.min(60_000, 1_000 * 2 ** (failures - 1));
