import { setTimeout as sleep } from 'node:timers/promises';
import type { Token } from '#contracts';
import { hashOfSecret, type Tokens } from '#store';

/** Secrets that this process has not seen get this many queries of their own in a second. */
const QUERIES_A_SECOND = 10;
/** Past that, they wait this long and share one. */
const GATHER_MS = 250;

/**
 * Finds tokens, so that no number of bad ones can load the database. It goes by the secret and not the address, so a
 * good token is never refused for what others send. A good one is still read each time: revoking takes effect at once.
 */
export class TokenFinder {
  /** By the hash of the secret. Only tokens that exist, so strangers cannot make it grow. */
  private seen = new Map<string, Token>();
  private queries = 0;
  private secondEndsAt = 0;
  private reading: Promise<void> | undefined;

  constructor(private readonly tokens: Pick<Tokens, 'byHash' | 'allByHash'>) {}

  async find(secret: string): Promise<Token | undefined> {
    const hash = hashOfSecret(secret);
    if (!this.seen.has(hash) && !this.mayQuery()) {
      await (this.reading ??= this.readAll());
      return this.seen.get(hash);
    }
    const seen = this.seen.get(hash);
    if (seen?.revokedAt) return seen;
    const token = await this.tokens.byHash(hash);
    if (token) this.seen.set(hash, token);
    else this.seen.delete(hash);
    return token;
  }

  private mayQuery(): boolean {
    const now = performance.now();
    if (now >= this.secondEndsAt) [this.queries, this.secondEndsAt] = [0, now + 1000];
    return ++this.queries <= QUERIES_A_SECOND;
  }

  private async readAll(): Promise<void> {
    await sleep(GATHER_MS);
    // Who comes from now on may have a token that is newer than this query.
    this.reading = undefined;
    this.seen = await this.tokens.allByHash();
  }
}
