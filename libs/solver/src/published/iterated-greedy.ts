import { allocate } from '../core/allocate.js';
import type { BaseRun } from '../core/base-run.js';
import { isFree, OUT } from '../core/instance.js';
import type { Placing } from '../core/placing.js';
import { isBetter } from '../core/score.js';
import { REPEATING, VARIANTS, type Variant } from './operators.js';

const PUBLISHED_ITERATIONS = 10_000;
const REMOVED_SHARE = 0.2;

export interface GreedySettings {
  deadline: number;
  onImproved?: (tardiness: number) => void;
}

/** Starts from `from`, and keeps each rebuilt schedule that is strictly better. */
export function iteratedGreedy<S extends Placing>(
  run: BaseRun<S>,
  from: S,
  variant: Variant,
  settings: GreedySettings,
): S {
  const { instance } = from;
  const { random, iterations = PUBLISHED_ITERATIONS } = run.settings;
  const { destroy, rebuild } = VARIANTS[variant];
  const free = run.sequence.filter((order) => isFree(instance, order));
  const best = from.clone();
  const trial = from.clone();
  let bestScore = run.scoreOf(best);
  // A draft with no tardiness has nothing that these methods could improve.
  const isSettled = (): boolean =>
    instance.problem.goal !== undefined && bestScore.tardiness + bestScore.unplanned === 0;

  for (let iteration = 0; iteration < iterations && free.length > 0 && !isSettled(); iteration++) {
    if (performance.now() >= settings.deadline) break;
    const planned = free.filter((order) => trial.period[order] !== OUT);
    const removed = destroy(trial, planned, Math.ceil(planned.length * REMOVED_SHARE), random);
    for (const order of removed) trial.remove(order);
    const unplanned = (): number[] => free.filter((order) => trial.period[order] === OUT);
    rebuild(trial, { removed, unplanned, random, deadline: settings.deadline });
    allocate(trial, free);
    const score = run.scoreOf(trial);
    if (trial.debt() === 0 && isBetter(score, bestScore)) {
      best.copyFrom(trial);
      bestScore = score;
      settings.onImproved?.(score.tardiness);
    } else if (REPEATING.includes(variant)) break;
    else trial.copyFrom(best);
  }
  return best;
}
