import type { Random } from '#random';
import type { Budget } from '../auto/budget.js';
import type { DualAscent } from './dual-ascent.js';
import type { Prices } from './prices.js';
import type { Choices } from '../auto/shortlist.js';

/** How much less sure a fraction need be, with each round of a dive, to be rounded up. */
const LENIENCE_A_ROUND = 0.1;
const DIVE_NOISE = 0.4;
/** In typical weights above the best placing. */
const HOPELESS_BY = 1;
/** A placing of the whole pool, with the prices that go with it. */
export interface PoolAssignment {
  workers: Int32Array;
  point: Float64Array;
  /** About the least cost that any plan with this placing can have. */
  estimate: number;
}

const TEMPERATURE = 0.05;
const STEPS = 12;
const KEPT = 12;

export function adopt(prices: Prices, assignment: PoolAssignment): void {
  prices.placed.set(assignment.workers);
  prices.moveTo(assignment.point);
}

/** Reprices with the workers now placed. It gives up once the placing is shown to be worse than `enough`. */
function appraise(ascent: DualAscent, choices: Choices, budget: Budget, enough = Infinity): PoolAssignment {
  const { prices } = ascent;
  prices.estimate = -Infinity;
  ascent.climb(choices, TEMPERATURE, 2 * STEPS, budget, enough);
  return { workers: prices.placed.slice(), point: prices.point.slice(), estimate: prices.estimate };
}

/** Rounds the fractions of workers that the prices ask for, the surest first, repricing in between. */
function dive(
  ascent: DualAscent,
  choices: Choices,
  budget: Budget,
  random: Random,
  noise: number,
): PoolAssignment {
  const { prices } = ascent;
  const { stageCount, pool } = prices.space.instance;
  const { placed, wanted } = prices;
  placed.fill(0);
  for (let round = 0, open = true; open; round++) {
    if (round === 0 || !budget.isSpent) ascent.climb(choices, TEMPERATURE, STEPS, budget);
    open = false;
    for (let period = 1; period < pool.length; period++) {
      const row = period * stageCount;
      let [spare, surest, most] = [pool[period], -1, 0];
      for (let cell = row; cell < row + stageCount; cell++) {
        const whole = Math.floor(wanted[cell] + 0.02 * Number(round > 0));
        placed[cell] += whole;
        wanted[cell] -= whole;
        spare -= placed[cell];
        const claim = wanted[cell] > 0 ? wanted[cell] + noise * random.unit() : 0;
        if (claim > most) [surest, most] = [cell, claim];
      }
      if (spare <= 0 || surest < 0) continue;
      open = true;
      if (most < 0.9 - LENIENCE_A_ROUND * round) continue;
      placed[surest]++;
      wanted[surest] = 0;
    }
  }
  return appraise(ascent, choices, budget);
}

/** Moves of one worker to a dearer cell of its period, the largest difference first. No other move can help. */
function promisingMoves({ space, price, placed }: Prices): { from: number; to: number; gain: number }[] {
  const { stageCount, capacity, workerMinutes } = space.instance;
  const moves = [];
  for (let from = stageCount; from < placed.length; from++) {
    const row = from - (from % stageCount);
    for (let to = row; placed[from] > 0 && to < row + stageCount; to++) {
      const gain = (price[to] - price[from]) * workerMinutes;
      if (gain > 0.05 && capacity[to] > 0 && space.reachable[to]) moves.push({ from, to, gain });
    }
  }
  return moves.sort((a, b) => b.gain - a.gain);
}

/**
 * Placings of the pool, best first. One worker is worth many orders, so the annealer can seldom move one:
 * placings are searched here, each judged by the relaxed problem that it leaves.
 */
export function findPoolAssignments(ascent: DualAscent, budget: Budget, random: Random): PoolAssignment[] {
  const { prices } = ascent;
  const choices = ascent.shortlist(3 * TEMPERATURE, budget);
  const relaxed = prices.point.slice();
  const seen = new Map<string, PoolAssignment>();
  for (let attempt = 0, repeats = 0; attempt === 0 || (!budget.isSpent && repeats < 4); attempt++) {
    prices.point.set(relaxed);
    let best = dive(
      ascent,
      choices,
      attempt === 0 ? budget.part(0.7) : budget,
      random,
      attempt === 0 ? 0 : DIVE_NOISE,
    );
    if (attempt > 0 && budget.isSpent) break;
    repeats = seen.has(best.workers.join()) ? repeats + 1 : 0;
    seen.set(best.workers.join(), best);
    const failed = new Set<number>();
    for (let improved = true; improved;) {
      improved = false;
      adopt(prices, best);
      for (const { from, to } of promisingMoves(prices)) {
        if (budget.isSpent) break;
        if (failed.has(from * relaxed.length + to)) continue;
        failed.add(from * relaxed.length + to);
        adopt(prices, best);
        prices.placed[from]--;
        prices.placed[to]++;
        if (seen.has(prices.placed.join())) continue;
        const assignment = appraise(ascent, choices, budget, best.estimate + HOPELESS_BY);
        if (budget.isSpent) break;
        seen.set(assignment.workers.join(), assignment);
        if (assignment.estimate >= best.estimate - 0.01) continue;
        [best, improved] = [assignment, true];
        break;
      }
    }
  }
  return [...seen.values()].sort((a, b) => a.estimate - b.estimate).slice(0, KEPT);
}
