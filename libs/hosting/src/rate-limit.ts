import { Refusal } from '#contracts';
import type { Phrase } from '#language';

const WINDOW_SECONDS = 10;

/** Counts requests by caller in windows of ten seconds, so that a burst within the average goes through. */
export class RateLimit {
  private readonly counts = new Map<string, number>();
  private windowEndsAt = 0;

  constructor(
    private readonly perSecond: number,
    private readonly refusal: (values: { limit: number; window: number; seconds: number }) => Phrase,
  ) {}

  /** Counts a request, or throws if the caller has used up this window. */
  take(caller: string): void {
    const now = performance.now();
    if (now >= this.windowEndsAt) {
      this.counts.clear();
      this.windowEndsAt = now + WINDOW_SECONDS * 1000;
    }
    const most = this.perSecond * WINDOW_SECONDS;
    const count = (this.counts.get(caller) ?? 0) + 1;
    this.counts.set(caller, count);
    if (count <= most) return;
    const retryAfterSeconds = Math.ceil((this.windowEndsAt - now) / 1000);
    throw new Refusal(
      429,
      this.refusal({ limit: most, window: WINDOW_SECONDS, seconds: retryAfterSeconds }),
      { retryAfterSeconds },
    );
  }
}
