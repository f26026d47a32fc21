import type { RoutedInstance } from './instance.js';

/** Up to this many pairs of cell and family are found through an array, which is faster than a map. */
const MOST_DENSE = 4_000_000;

/** The set-up that each family pays in each cell: the longest share of its lots, less what released work has paid. */
export class FamilySetups {
  private readonly familyCount: number;
  private readonly dense: Int32Array | undefined;
  private readonly sparse = new Map<number, number>();
  /** By slot. Slot 0 stands for every pair that has never had a set-up. */
  private readonly covered = [0.0];
  private readonly paid = [0.0];
  private readonly shares: number[][] = [[]];

  constructor({ families, room, resources }: RoutedInstance) {
    this.familyCount = families.size;
    const pairs = room.length * families.size;
    this.dense = pairs <= MOST_DENSE ? new Int32Array(pairs) : undefined;
    resources.forEach(({ committedSetups = [] }, resource) =>
      committedSetups.forEach((byFamily, at) => {
        const cell = (at + 1) * resources.length + resource;
        for (const [name, minutes] of Object.entries(byFamily ?? {})) {
          const family = families.get(name);
          if (family === undefined || cell >= room.length) continue;
          const slot = this.open(cell, family);
          this.covered[slot] = this.paid[slot] = minutes;
        }
      }),
    );
  }

  /** The minutes that a further lot with this share would add. */
  extra(cell: number, family: number, share: number): number {
    const covered = this.covered[this.slotOf(cell, family)];
    return share > covered ? share - covered : 0;
  }

  /** Returns the minutes added. */
  add(cell: number, family: number, share: number): number {
    const slot = this.open(cell, family);
    const before = this.covered[slot];
    this.shares[slot].push(share);
    if (share <= before) return 0;
    this.covered[slot] = share;
    return share - before;
  }

  /** Returns the minutes freed. */
  remove(cell: number, family: number, share: number): number {
    const slot = this.slotOf(cell, family);
    const shares = this.shares[slot];
    shares[shares.indexOf(share)] = shares[shares.length - 1];
    shares.pop();
    if (share < this.covered[slot]) return 0;
    let longest = this.paid[slot];
    for (let at = 0; at < shares.length && longest < share; at++) longest = Math.max(longest, shares[at]);
    this.covered[slot] = longest;
    return share - longest;
  }

  private slotOf(cell: number, family: number): number {
    const key = cell * this.familyCount + family;
    return this.dense ? this.dense[key] : (this.sparse.get(key) ?? 0);
  }

  private open(cell: number, family: number): number {
    const known = this.slotOf(cell, family);
    if (known > 0) return known;
    const slot = this.shares.push([]) - 1;
    this.covered.push(0);
    this.paid.push(0);
    if (this.dense) this.dense[cell * this.familyCount + family] = slot;
    else this.sparse.set(cell * this.familyCount + family, slot);
    return slot;
  }
}
