/** Runs long reads one after another, so that many readers hold one connection of the pool between them. */
export class Turns<Result> {
  private last: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Map<string, Promise<Result>>();

  /** Those with one key share a read that has not begun, so each still gets figures from after they asked. */
  take(key: string, read: () => Promise<Result>): Promise<Result> {
    const waiting = this.waiting.get(key);
    if (waiting) return waiting;
    const result = this.last.then(() => {
      this.waiting.delete(key);
      return read();
    });
    this.waiting.set(key, result);
    this.last = result.catch(() => undefined);
    return result;
  }
}
