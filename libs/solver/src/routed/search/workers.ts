import type { Random } from '#random';
import { Crew, serveNeediest, type Skills } from '../model/crew.js';
import type { RoutedInstance } from '../model/instance.js';
import type { SearchState } from './state.js';
import type { Trial } from './trial.js';
import { instanceWith } from '../model/shape.js';

/** A worker is divided into at most so many shares, and named people into so many in all. */
const MOST_SHARES = { aWorker: 12, people: 600 };

function dividedCrew(instance: RoutedInstance, shares: number): Crew {
  const { skills, pool, committedWorkers } = instance;
  const copies = (person: number): number[] =>
    Array.from({ length: shares }, (_, share) => person * shares + share);
  const divided: Skills | undefined = skills && {
    people: skills.people.flatMap((person) => copies(0).map(() => person)),
    skilled: skills.skilled.map((people) => people.flatMap(copies)),
  };
  const crew = new Crew(instanceWith(instance, { pool: pool.map((workers) => workers * shares) }), divided);
  committedWorkers.forEach((workers, cell) => {
    for (let left = workers * shares; left > 0; left--) crew.hire(cell);
  });
  return crew;
}

/**
 * Moves the pool in a search. A worker is worth many orders, so no single move of a whole one pays until the orders
 * have followed. Workers therefore move in shares of about one order at first, and are drawn to whole numbers by degrees.
 */
export class WorkerMoves {
  private shares = 1;
  private crew: Crew;
  private readonly instance: RoutedInstance;

  constructor(
    private readonly state: SearchState,
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.instance = state.instance;
    this.crew = dividedCrew(this.instance, 1);
    for (let period = 1; period <= this.instance.horizon; period++)
      this.serve(period, (cell) => -state.left[cell]);
  }

  get areWhole(): boolean {
    return this.shares === 1;
  }

  divide(): void {
    const { stageCount, workerMinutes, skills } = this.instance;
    const typical =
      this.state.space.typical.subarray(0, stageCount).reduce((sum, minutes) => sum + minutes) / stageCount;
    const most = Math.min(MOST_SHARES.aWorker, Math.floor(MOST_SHARES.people / (skills?.people.length ?? 1)));
    this.rebuild(Math.max(1, Math.min(most, Math.round(workerMinutes / typical))));
  }

  makeWhole(): void {
    if (!this.areWhole) this.rebuild(1);
  }

  /**
   * Offers each cell that has a price one more share: a free one, or else one from another cell.
   * @param cohesion in units: what half a worker costs more than a whole one or none
   * @returns the moves tried
   */
  move(temperature: number, cohesion: number): number {
    const { state, trial, random, crew } = this;
    const { stageCount, ceiling, room, workerMinutes, committedWorkers, horizon } = this.instance;
    const minutes = workerMinutes / this.shares;
    const apart = (cell: number, step: number): number => {
      const [before, after] = [crew.workers[cell], crew.workers[cell] + step].map(
        (count) => (count % this.shares) / this.shares,
      );
      return 4 * cohesion * (after * (1 - after) - before * (1 - before));
    };
    let tried = 0;
    for (let cell = stageCount; cell < (horizon + 1) * stageCount; cell++) {
      if (state.uses[cell] === 0 || room[cell] + state.lent[cell] + minutes > ceiling[cell] + 1e-6) continue;
      const gain = -trial.lend(cell, minutes) - apart(cell, 1);
      const row = cell - (cell % stageCount);
      let donor = -1;
      let loss = Infinity;
      for (
        let turn = 0, at = random.below(stageCount);
        gain > 0 && turn < stageCount && donor < 0;
        turn++, at++
      ) {
        const other = row + (at % stageCount);
        if (other === cell || crew.workers[other] <= committedWorkers[other] * this.shares) continue;
        [donor, loss] = [other, trial.lend(other, -minutes) + apart(other, -1)];
      }
      trial.undo();
      tried++;
      if (gain <= 0) continue;
      if (crew.hire(cell)) state.lend(cell, minutes);
      else if (loss - gain <= -temperature * Math.log(1 - random.unit())) this.transfer(donor, cell, minutes);
    }
    return tried;
  }

  private transfer(donor: number, cell: number, minutes: number): void {
    const { crew, state } = this;
    crew.dismiss(donor);
    if (!crew.hire(cell)) {
      crew.hire(donor);
      return;
    }
    state.lend(donor, -minutes);
    state.lend(cell, minutes);
  }

  private serve(period: number, wants: (cell: number) => number): void {
    const { state, crew, shares } = this;
    const { stageCount, committedWorkers, workerMinutes } = this.instance;
    const lentIn = (cell: number): number =>
      (crew.workers[cell] / shares - committedWorkers[cell]) * workerMinutes;
    serveNeediest(crew, this.instance, period, (cell) => wants(cell) + state.lent[cell] - lentIn(cell));
    for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++)
      state.lend(cell, lentIn(cell) - state.lent[cell]);
  }

  /** Each cell keeps as nearly as it can the minutes that it has. */
  private rebuild(shares: number): void {
    this.shares = shares;
    this.crew = dividedCrew(this.instance, shares);
    for (let period = 1; period <= this.instance.horizon; period++) this.serve(period, () => 0);
  }
}
