import { sumOf } from '../collections.js';
import type { Stay } from '../lists/stays.js';
import type { Output } from '../orders/output.js';
import { type Minutes, type Period, tidy } from '../units.js';

/** A lot's set-up in a cell. `lot` is its number and order. */
export type PaidSetup = [family: string, lot: string, minutes: Minutes];

/** What each family's set-up has cost a cell so far. The lots of a family pay one, the longest among them. */
export class FamilySetups {
  private readonly paid = new Map<string, Minutes>();

  constructor(earlier: readonly PaidSetup[] = []) {
    for (const [family, , minutes] of earlier) this.pay(family, minutes);
  }

  static of(byFamily: Record<string, Minutes> = {}): FamilySetups {
    return new FamilySetups(Object.entries(byFamily).map(([family, minutes]) => [family, '', minutes]));
  }

  get total(): Minutes {
    return sumOf([...this.paid.values()], (minutes) => minutes);
  }

  get byFamily(): Record<string, Minutes> {
    return Object.fromEntries(this.paid);
  }

  /** The part of a set-up that others have paid for. A lot with no family shares with none. */
  saving(family: string | null, minutes: Minutes): Minutes {
    return family === null ? 0 : Math.min(minutes, this.paid.get(family) ?? 0);
  }

  /** Adds a lot's set-up, and returns its `saving`. */
  pay(family: string | null, minutes: Minutes): Minutes {
    const saved = this.saving(family, minutes);
    if (family !== null && minutes > saved) this.paid.set(family, minutes);
    return saved;
  }
}

/** A lot that runs on from an earlier period of its stay keeps the cell set up for its family. */
export const setupsCarriedInto = (stays: readonly Stay[], period: Period): PaidSetup[] =>
  stays.flatMap(({ progress, lot, step, from, to }): PaidSetup[] => {
    const isRunning =
      step.setupMinutes > 0 &&
      step.setupLeft === 0 &&
      from <= period &&
      period <= to &&
      step.lastPeriod < period;
    return isRunning && step.family !== null
      ? [[step.family, `${lot.lot}/${progress.order.id}/carried`, step.setupMinutes]]
      : [];
  });

/** A cell's set-ups once reports have earned more of them, or been undone. */
export function withSetups(known: readonly PaidSetup[], output: readonly Output[]): PaidSetup[] | undefined {
  const byLot = new Map(known.map((each) => [`${each[1]}\n${each[0]}`, each]));
  for (const { order, minutes, setup } of output) {
    if (!setup) continue;
    const lot = `${setup.lot}/${order}`;
    const key = `${lot}\n${setup.family}`;
    byLot.set(key, [setup.family, lot, tidy((byLot.get(key)?.[2] ?? 0) + minutes)]);
  }
  const paid = [...byLot]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, each]) => (each[2] > 0 ? [each] : []));
  return paid.length > 0 ? paid : undefined;
}
