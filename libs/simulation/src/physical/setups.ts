import type { Minutes } from '#production';

/** What a lot needs before its first unit. */
export interface Setup {
  /** Tells the lot from all others at its centre. */
  lot: string;
  /** Left out where it shares with no other lot. */
  family: string | undefined;
  minutes: Minutes;
}

/** How far one centre is set up, and for what. A set-up may take more than one period. */
export class Setups {
  private readonly byLot = new Map<string, Minutes>();
  private readonly byFamily = new Map<string, Minutes>();

  /** A period starts with nothing set up but what the lots that run on have. */
  open(listed: readonly Setup[]): void {
    this.byFamily.clear();
    for (const setup of listed) this.keep(setup, this.byLot.get(setup.lot) ?? 0);
  }

  minutesLeft({ lot, family, minutes }: Setup): Minutes {
    const shared = family === undefined ? 0 : (this.byFamily.get(family) ?? 0);
    return Math.max(0, minutes - Math.max(shared, this.byLot.get(lot) ?? 0));
  }

  /** Sets up for at most so long, and returns the minutes that it took. */
  work(setup: Setup, most: Minutes): Minutes {
    const left = this.minutesLeft(setup);
    const spent = Math.min(left, most);
    this.keep(setup, setup.minutes - (left - spent));
    return spent;
  }

  private keep({ lot, family }: Setup, done: Minutes): void {
    if (done === 0) return;
    this.byLot.set(lot, done);
    if (family !== undefined) this.byFamily.set(family, Math.max(done, this.byFamily.get(family) ?? 0));
  }
}
