import type { Random } from '#random';
import type { Budget } from '../../auto/budget.js';
import { penaltySettingsAt, type PenaltySettings } from '../../auto/penalties.js';
import type { Decisions } from '../model/loading.js';
import type { Neighbourhood } from './neighbourhood.js';

/** Moves between two updates of the penalties, and for each order between two shortlists. */
const SWEEP = { fewest: 100, most: 2_000, forEachOrder: 0.3, toRefresh: 60, toAverage: 50 };
/** A round that has not been feasible for `patience` by this point looks for little else. */
const CLOSING = { from: 0.85, patience: 0.15 };
/** Workers are whole from this point on. Just before it, half a worker costs `cohesion` units. */
const WORKERS = { wholeFrom: 0.4, cohesion: 1 };
/**
 * Until `softUntil`, moves of a whole family or a large order meet penalties no stiffer than `stiffness`. Moves of
 * families are a share of a sweep's, and in each sweep a share of the large orders is tried.
 */
const BULK = { softUntil: 0.35, stiffness: 0.015, families: 0.01, largeOrders: 0.05 };
const TIE = 1e-7;

export interface Round {
  /** Where in the cooling to begin, from 0 to 1. */
  from: number;
  /** Factors on the temperature, and on how fast prices react to broken limits. */
  heat: number;
  agitation: number;
  /** The round ends at a plan that costs this little. */
  enough: number;
  onBetter?: (cost: number) => void;
}

/** Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on finishes, routes and workers, with limits kept by `Penalties`. */
export class Annealer {
  private best: Decisions | undefined;
  private bestCost = Infinity;

  constructor(
    private readonly neighbourhood: Neighbourhood,
    private readonly random: Random,
  ) {}

  /** Goes on from the neighbourhood's state. Returns the best feasible plan of the round, if it met any. */
  run(round: Round, budget: Budget): Decisions | undefined {
    const { state, shortlist, workers } = this.neighbourhood;
    const [rows, orders] = [state.left.length, state.space.orders.length];
    const moves = Math.max(
      SWEEP.fewest,
      Math.min(SWEEP.most, Math.max(rows, Math.round(orders * SWEEP.forEachOrder))),
      Math.round(rows / 8),
    );
    const sweeps = (1 + budget.workLeft / (moves + rows / 8)) / (1 - round.from);
    let [progress, feasibleAt, sinceRefresh] = [round.from, -1, Infinity];
    [this.best, this.bestCost] = [undefined, Infinity];
    state.penalties.reset((row) => state.meanPrice[row]);
    if (round.from < WORKERS.wholeFrom / 2) workers?.divide();
    for (
      ;
      progress < 1 && this.bestCost > round.enough;
      progress = round.from + (1 - round.from) * budget.progress()
    ) {
      const isClosing = progress > CLOSING.from && feasibleAt < CLOSING.from - CLOSING.patience;
      const settings = penaltySettingsAt(progress, round, sweeps, isClosing);
      state.adapt(settings, Math.min(0.5, SWEEP.toAverage / sweeps));
      if (sinceRefresh > orders * SWEEP.toRefresh) {
        budget.spend(shortlist.refresh(state.meanPrice, Math.max(1, round.heat)) / 4);
        sinceRefresh = 0;
      }
      sinceRefresh += moves;
      const before = this.bestCost;
      budget.spend(this.moveInBulk(progress, settings, moves) + moves + rows / 8);
      if (this.sweep(moves, settings.temperature)) feasibleAt = progress;
      if (this.bestCost < before) round.onBetter?.(this.bestCost);
    }
    workers?.makeWhole();
    return this.best;
  }

  /** Workers, whole families and large orders. Returns the work done. */
  private moveInBulk(progress: number, { temperature, stiffness }: PenaltySettings, moves: number): number {
    const { neighbourhood } = this;
    const { workers, families, trial } = neighbourhood;
    if (progress >= WORKERS.wholeFrom) workers?.makeWhole();
    const cohesion = WORKERS.cohesion * (progress / WORKERS.wholeFrom) ** 2;
    let work = workers?.move(temperature, cohesion) ?? 0;
    if (!families && !neighbourhood.hasLargeOrders) return work;
    // The last third of the soft part leads back to the true penalties.
    const strength = Math.max(0, Math.min(1, 3 * (1 - progress / BULK.softUntil)));
    trial.soften(Math.max(1, stiffness / BULK.stiffness) ** strength);
    work += families?.run(Math.ceil(moves * BULK.families), temperature) ?? 0;
    work += neighbourhood.moveLargeOrders(BULK.largeOrders, temperature);
    trial.soften(1);
    return work;
  }

  /** Says whether it met a feasible state. */
  private sweep(moves: number, temperature: number): boolean {
    const { neighbourhood, random } = this;
    const { state } = neighbourhood;
    let wasFeasible = this.record();
    neighbourhood.findBrokenRows();
    for (let move = 0; move < moves; move++)
      if (neighbourhood.tryMove(-temperature * Math.log(1 - random.unit())) && state.broken === 0)
        wasFeasible = this.record();
    return wasFeasible;
  }

  private record(): boolean {
    const { state, workers } = this.neighbourhood;
    if (state.broken > 0 || workers?.areWhole === false) return false;
    if (state.cost > this.bestCost + TIE) return true;
    this.best = state.takeChanges(this.best);
    this.bestCost = Math.min(this.bestCost, state.cost);
    return true;
  }
}
