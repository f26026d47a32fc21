/** A small seeded generator (SplitMix32), so that a seed replays a run on any machine. */
export class Random {
  private state: number;

  /** Streams of one seed are independent, so that what the floor does never changes what customers order. */
  constructor(seed: number, stream = 0) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b);
  }

  /** From 0 up to, but not including, 1. */
  unit(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + this.unit() * (high - low);
  }

  /** Both ends included. */
  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  /** From 0 up to, but not including, `count`. */
  below(count: number): number {
    return (this.unit() * count) | 0;
  }

  chance(probability: number): boolean {
    return this.unit() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.whole(0, choices.length - 1)];
  }

  /** Shuffles in place. With `count`, only that many first items are drawn. */
  shuffle<T>(items: T[], count = items.length): T[] {
    for (let at = 0; at < count; at++) {
      const other = at + this.below(items.length - at);
      const item = items[at];
      items[at] = items[other];
      items[other] = item;
    }
    return items;
  }
}
