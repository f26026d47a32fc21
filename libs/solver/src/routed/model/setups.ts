import type { RoutedInstance } from './instance.js';

/** Up to this many pairs of cell and family are found through an array, which is faster than a map. */
const MOST_DENSE = 12_000_000;

/** The places in a slot of `FamilySetups.table`. */
export const SLOT = {
  /** The longest share, or what released work has paid if that is more. */
  covered: 0,
  /** The lots with that share, and the next longest. */
  atLongest: 1,
  second: 2,
  lots: 3,
  paid: 4,
  size: 5,
} as const;

/** The set-up that each family pays in each cell: the longest share of its lots, less what released work has paid. */
export class FamilySetups {
  /** Slot 0 stands for every pair of cell and family that has never had a set-up. */
  table = new Float64Array(64 * SLOT.size);
  private readonly cellCount: number;
  private readonly dense: Int32Array | undefined;
  private readonly sparse = new Map<number, number>();
  private readonly shares: number[][] = [[]];

  constructor({ families, room, resources }: RoutedInstance) {
    this.cellCount = room.length;
    const pairs = room.length * families.size;
    this.dense = pairs <= MOST_DENSE ? new Int32Array(pairs) : undefined;
    resources.forEach(({ committedSetups = [] }, resource) =>
      committedSetups.forEach((byFamily, at) => {
        const cell = (at + 1) * resources.length + resource;
        for (const [name, minutes] of Object.entries(byFamily ?? {})) {
          const family = families.get(name);
          if (family === undefined || cell >= room.length) continue;
          const slot = this.open(cell, family);
          this.table[slot + SLOT.paid] = minutes;
          this.recount(slot);
        }
      }),
    );
  }

  /** The minutes that a further lot with this share would add. */
  extra(cell: number, family: number, share: number): number {
    const covered = this.table[this.slotOf(cell, family)];
    return share > covered ? share - covered : 0;
  }

  /** Returns the minutes added. */
  add(cell: number, family: number, share: number): number {
    const slot = this.open(cell, family);
    const before = this.table[slot];
    this.shares[slot / SLOT.size].push(share);
    this.count(slot, share);
    return this.table[slot] - before;
  }

  /** Returns the minutes freed. */
  remove(cell: number, family: number, share: number): number {
    const slot = this.slotOf(cell, family);
    const before = this.table[slot];
    const shares = this.shares[slot / SLOT.size];
    shares[shares.lastIndexOf(share)] = shares[shares.length - 1];
    shares.pop();
    this.recount(slot);
    return before - this.table[slot];
  }

  /** Where the pair's slot begins in the table. */
  slotOf(cell: number, family: number): number {
    const key = family * this.cellCount + cell;
    return this.dense ? this.dense[key] : (this.sparse.get(key) ?? 0);
  }

  /** The same, with a slot of its own. It may replace the table. */
  open(cell: number, family: number): number {
    const known = this.slotOf(cell, family);
    if (known > 0) return known;
    const slot = (this.shares.push([]) - 1) * SLOT.size;
    if (slot >= this.table.length) {
      const longer = new Float64Array(2 * slot);
      longer.set(this.table);
      this.table = longer;
    }
    if (this.dense) this.dense[family * this.cellCount + cell] = slot;
    else this.sparse.set(family * this.cellCount + cell, slot);
    return slot;
  }

  private count(slot: number, share: number): void {
    const { table } = this;
    table[slot + SLOT.lots]++;
    if (share > table[slot]) {
      table[slot + SLOT.second] = table[slot];
      table[slot] = share;
      table[slot + SLOT.atLongest] = 1;
    } else if (share === table[slot]) table[slot + SLOT.atLongest]++;
    else if (share > table[slot + SLOT.second]) table[slot + SLOT.second] = share;
  }

  private recount(slot: number): void {
    const { table } = this;
    table[slot] = table[slot + SLOT.second] = table[slot + SLOT.paid];
    table[slot + SLOT.atLongest] = table[slot + SLOT.lots] = 0;
    for (const share of this.shares[slot / SLOT.size]) this.count(slot, share);
  }
}
