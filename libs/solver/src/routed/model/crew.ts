import type { Grid } from '../../core/grid.js';
import type { Person } from '../../model.js';
import type { Resource } from './visits.js';

const FREE = -1;
const ABSENT = -2;

export interface Skills {
  people: Person[];
  /** By resource: who can work there, those with fewest other skills first. */
  skilled: number[][];
}

export function skillsOf(people: Person[], stageIds: string[], resources: Resource[]): Skills {
  const can = people.map(({ stages }) => new Set(stages));
  const skilled = resources.map(({ id, stage }) =>
    [...people.keys()].filter((person) => can[person].has(id) || can[person].has(stageIds[stage])),
  );
  const breadth = people.map(() => 0);
  for (const person of skilled.flat()) breadth[person]++;
  return { people, skilled: skilled.map((some) => some.sort((a, b) => breadth[a] - breadth[b] || a - b)) };
}

export function isPresent({ absent = [] }: Person, period: number): boolean {
  return !absent.some(({ from, to }) => from <= period && period <= to);
}

/**
 * The workers in each cell. With skills this is a bipartite matching in each period, so a person is moved where that
 * frees one for a cell that nobody else can serve.
 */
export class Crew {
  /** By cell, those that committed load needs included. */
  readonly workers: Int32Array;
  /** By period. */
  readonly spare: Int32Array;
  /** By period and person: a resource, FREE or ABSENT. */
  private readonly post: Int32Array;
  private readonly headcount: number;
  private readonly seen: Float64Array;
  private search = 0;

  /** @param onShift told of every worker who joins (1) or leaves (-1) a cell */
  constructor(
    private readonly grid: Grid,
    private readonly skills: Skills | undefined,
    private readonly onShift: (cell: number, count: number) => void = () => undefined,
  ) {
    this.workers = new Int32Array(grid.room.length);
    this.seen = new Float64Array(grid.room.length);
    this.spare = grid.pool.slice();
    this.headcount = skills?.people.length ?? 0;
    this.post = new Int32Array(grid.pool.length * this.headcount).fill(FREE);
    skills?.people.forEach(({ absent = [] }, person) => {
      for (const { from, to } of absent) {
        for (let period = Math.max(1, from); period <= Math.min(to, grid.pool.length - 1); period++) {
          const at = period * this.headcount + person;
          if (this.post[at] === FREE) this.spare[period]--;
          this.post[at] = ABSENT;
        }
      }
    });
  }

  /** Takes the other's workers without telling `onShift`. */
  copyFrom(other: Crew): this {
    this.workers.set(other.workers);
    this.spare.set(other.spare);
    this.post.set(other.post);
    return this;
  }

  /** Adds a worker to an open cell if one is free, or a cell that `yields` gives one up. */
  hire(cell: number, yields?: (cell: number) => boolean): boolean {
    this.search++;
    return this.hireFurther(cell, yields);
  }

  /** The same within the search of the last `hire`, which comes to no cell twice. */
  hireFurther(cell: number, yields?: (cell: number) => boolean): boolean {
    if (this.seen[cell] === this.search || this.grid.capacity[cell] === 0) return false;
    this.seen[cell] = this.search;
    const period = this.periodOf(cell);
    if (this.spare[period] === 0 && !yields) return false;
    return this.skills
      ? this.findPerson(this.skills, cell, period, yields)
      : this.findAnyone(cell, period, yields);
  }

  dismiss(cell: number): void {
    const period = this.periodOf(cell);
    const person = this.peopleIn(cell).at(-1);
    if (person !== undefined) this.post[period * this.headcount + person] = FREE;
    this.spare[period]++;
    this.shift(cell, -1);
  }

  peopleIn(cell: number): number[] {
    const resource = cell % this.grid.stageCount;
    const row = this.periodOf(cell) * this.headcount;
    return this.skills?.skilled[resource].filter((person) => this.post[row + person] === resource) ?? [];
  }

  /** Those who are present and can work in a cell, wherever they are now. */
  ableIn(cell: number): number {
    const period = this.periodOf(cell);
    if (!this.skills) return this.grid.pool[period];
    let able = 0;
    for (const person of this.skills.skilled[cell % this.grid.stageCount])
      if (this.post[period * this.headcount + person] !== ABSENT) able++;
    return able;
  }

  /** No more of the free workers can join a cell. */
  spareFor(cell: number): number {
    return Math.min(this.spare[this.periodOf(cell)], this.ableIn(cell) - this.workers[cell]);
  }

  private periodOf(cell: number): number {
    return Math.floor(cell / this.grid.stageCount);
  }

  private shift(cell: number, count: number): void {
    this.workers[cell] += count;
    this.onShift(cell, count);
  }

  private findAnyone(cell: number, period: number, yields?: (cell: number) => boolean): boolean {
    if (this.spare[period] > 0) this.spare[period]--;
    else {
      const end = (period + 1) * this.grid.stageCount;
      let other = period * this.grid.stageCount;
      for (; other < end; other++) {
        if (this.workers[other] === 0 || this.seen[other] === this.search) continue;
        this.seen[other] = this.search;
        if (yields?.(other)) break;
      }
      if (other === end) return false;
      this.shift(other, -1);
    }
    this.shift(cell, 1);
    return true;
  }

  private findPerson(
    skills: Skills,
    cell: number,
    period: number,
    yields?: (cell: number) => boolean,
  ): boolean {
    const { post, seen } = this;
    const { stageCount } = this.grid;
    const resource = cell % stageCount;
    const row = period * this.headcount;
    const skilled = skills.skilled[resource];
    let found = this.spare[period] > 0 ? skilled.find((person) => post[row + person] === FREE) : undefined;
    if (found !== undefined) this.spare[period]--;
    for (let at = 0; found === undefined && at < skilled.length; at++) {
      const other = period * stageCount + post[row + skilled[at]];
      if (post[row + skilled[at]] < 0 || seen[other] === this.search) continue;
      seen[other] = this.search;
      if (!this.findPerson(skills, other, period, yields) && !yields?.(other)) continue;
      this.shift(other, -1);
      found = skilled[at];
    }
    if (found === undefined) return false;
    post[row + found] = resource;
    this.shift(cell, 1);
    return true;
  }
}

/** Gives each free worker of a period in turn to the cell that wants most minutes and can have one. */
export function serveNeediest(
  crew: Crew,
  { stageCount }: Grid,
  period: number,
  wants: (cell: number) => number,
): void {
  const refused = new Set<number>();
  while (crew.spare[period] > 0) {
    let [neediest, most] = [-1, 1e-7];
    for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++) {
      const wanted = wants(cell);
      if (wanted > most && !refused.has(cell)) [neediest, most] = [cell, wanted];
    }
    if (neediest < 0) return;
    if (!crew.hire(neediest)) refused.add(neediest);
  }
}
