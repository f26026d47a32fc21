/** A small seeded generator (mulberry32), the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed ^ Math.floor(seed / 2 ** 32) ^ 0x5bd1e995, 0x9e3779b1);
  }

  /** From 0 up to, but not including, 1. */
  unit(): number {
    const state = (this.state = (this.state + 0x6d2b79f5) | 0);
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 4294967296;
  }

  below(count: number): number {
    return (this.unit() * count) | 0;
  }

  /** Shuffles in place. With `count`, only that many first items are drawn. */
  shuffle(items: number[], count = items.length): number[] {
    for (let at = 0; at < count; at++) {
      const other = at + this.below(items.length - at);
      const item = items[at];
      items[at] = items[other];
      items[other] = item;
    }
    return items;
  }
}
