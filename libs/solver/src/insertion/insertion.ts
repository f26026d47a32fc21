import type { Route } from '../model.js';

const FORCED_TRIES = 16;

/** A new order's place, and where the other orders then differ from the draft. */
export interface Seating {
  /** Of its last lot to finish. */
  finish: number;
  /** Of each new lot. */
  finishes: Map<string, number>;
  /** The other orders' finish periods. A change of route alone is no move. */
  moves: Map<string, number>;
  /** Of each new lot, and of each other order whose finish or route has changed. */
  routes: Map<string, Route>;
}

/** A feasible plan with the new order in it. */
export interface Found {
  finish: number;
  /** Whether no other order is later than it may be. */
  isHarmless: () => boolean;
  /** Of the others. */
  tardiness: () => number;
  /** With as many of the others as possible back where they were. */
  seating: () => Seating;
}

/** The searches of an engine for one new order. */
export interface Seater {
  /** It can finish no sooner. */
  readonly first: number;
  readonly horizon: number;
  withoutMoves(): Seating | undefined;
  /** When every other order is as late as costs it nothing; Infinity if there is no room. */
  finishWithSlackUsed(): number;
  atNoCost(due: number): Found | undefined;
  atOthersCost(due: number, seed: number): Found | undefined;
}

/** The ways in which one new order can join a draft. The same draft and order always give the same answers. */
export class Insertion {
  private readonly searched = new Map<number, Found | undefined>();
  private readonly forced = new Map<number, Found[]>();

  constructor(private readonly seater: Seater) {}

  /** The earliest finish found that makes no other order later. Undefined if there is none in the horizon. */
  earliest(): number | undefined {
    const finish = Math.min(
      this.seater.withoutMoves()?.finish ?? Infinity,
      this.bisect(Infinity)?.finish ?? Infinity,
    );
    return finish === Infinity ? undefined : finish;
  }

  /** A finish by `due` that makes no other order later. There is one for every `due` from `earliest` on. */
  by(due: number): Seating | undefined {
    const free = this.seater.withoutMoves();
    if (free && free.finish <= due) return free;
    const found =
      this.search(Math.min(due, this.seater.horizon)) ??
      [this.bisect(due)].find((each) => each && each.finish <= due) ??
      this.force(due).find((each) => each.isHarmless());
    return found?.seating();
  }

  /** A finish by `due` at the least tardiness found for the others. */
  forcedBy(due: number): Seating | undefined {
    let best: Found | undefined;
    let least = Infinity;
    for (const found of this.force(due)) {
      const tardiness = found.tardiness();
      if (tardiness < least) [best, least] = [found, tardiness];
    }
    return best?.seating();
  }

  private force(due: number): Found[] {
    const last = Math.min(due, this.seater.horizon);
    if (last < this.seater.first) return [];
    const found =
      this.forced.get(due) ??
      Array.from({ length: FORCED_TRIES }, (_, seed) => this.seater.atOthersCost(last, seed) ?? []).flat();
    this.forced.set(due, found);
    return found;
  }

  /** Narrows down the earliest finish that needs others to move, until it is found or lies past `latest`. */
  private bisect(latest: number): Found | undefined {
    const { seater } = this;
    let low = seater.first;
    let high = Math.min(seater.withoutMoves()?.finish ?? Infinity, seater.horizon + 1);
    if (low >= high) return undefined;
    const loose = seater.finishWithSlackUsed();
    let best: Found | undefined;
    for (let probe = loose < high ? loose : (low + high) >> 1; low < high && low <= latest;) {
      const found = this.search(probe);
      if (found) [best, high] = [found, found.finish];
      else low = probe + 1;
      probe = (low + high) >> 1;
    }
    return best;
  }

  private search(due: number): Found | undefined {
    if (due < this.seater.first) return undefined;
    if (!this.searched.has(due)) this.searched.set(due, this.seater.atNoCost(due));
    return this.searched.get(due);
  }
}
