import type { Random } from '#random';
import { allocate, onlyPins } from '../core/allocate.js';
import { isFree, OUT, type Instance } from '../core/instance.js';
import type { Schedule } from '../core/schedule.js';
import { isBetter, scoreOf } from '../core/score.js';
import { REPEATING, VARIANTS, type Variant } from './operators.js';

export const PUBLISHED_ITERATIONS = 10_000;
const REMOVED_SHARE = 0.2;

export interface GreedySettings {
  /** All orders by due date. */
  sequence: number[];
  random: Random;
  iterations: number;
  deadline: number;
  onImproved?: (tardiness: number) => void;
}

export function earliestDueDate(instance: Instance, sequence: number[]): Schedule {
  const schedule = onlyPins(instance);
  allocate(schedule, sequence);
  return schedule;
}

/** Starts from `from`, and keeps each rebuilt schedule that is strictly better. */
export function iteratedGreedy(from: Schedule, variant: Variant, settings: GreedySettings): Schedule {
  const { instance } = from;
  const { sequence, random } = settings;
  const { destroy, rebuild } = VARIANTS[variant];
  const free = sequence.filter((order) => isFree(instance, order));
  const best = from.clone();
  const trial = from.clone();
  let bestScore = scoreOf(best);
  // A draft with no tardiness has nothing that these methods could improve.
  const isSettled = (): boolean =>
    instance.problem.goal !== undefined && bestScore.tardiness + bestScore.unplanned === 0;

  for (let iteration = 0; iteration < settings.iterations && free.length > 0 && !isSettled(); iteration++) {
    if (performance.now() >= settings.deadline) break;
    const planned = free.filter((order) => trial.period[order] !== OUT);
    const removed = destroy(trial, planned, Math.ceil(planned.length * REMOVED_SHARE), random);
    for (const order of removed) trial.remove(order);
    const unplanned = (): number[] => free.filter((order) => trial.period[order] === OUT);
    rebuild(trial, { removed, unplanned, random, deadline: settings.deadline });
    allocate(trial, free);
    const score = scoreOf(trial);
    if (trial.debt() === 0 && isBetter(score, bestScore)) {
      best.copyFrom(trial);
      bestScore = score;
      settings.onImproved?.(score.tardiness);
    } else if (REPEATING.includes(variant)) break;
    else trial.copyFrom(best);
  }
  return best;
}
