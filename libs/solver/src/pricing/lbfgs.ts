import { dot as dotOfParts } from './cholesky.js';

const MEMORY = 8;
const MOST_BACKTRACKS = 12;

/** A smooth concave function. It fills in its gradient and the size of its second derivatives. */
export type Concave = (point: Float64Array, gradient: Float64Array, curvature: Float64Array) => number;

export interface Ascent {
  steps: number;
  /** Stop once a step gains less than this. */
  tolerance: number;
  /** No coordinate moves further in one step. */
  longestStep: number;
  shouldStop: () => boolean;
}

const dot = (a: Float64Array, b: Float64Array): number => dotOfParts(a, 0, b, 0, a.length);

function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}

/**
 * Climbs from `point`, in place, over coordinates of 0 or more: projected L-BFGS (Nocedal 1980) with the curvature as its
 * preconditioner. Says whether it converged.
 */
export function maximizeByLbfgs(concave: Concave, point: Float64Array, ascent: Ascent): boolean {
  const size = point.length;
  const vector = (): Float64Array => new Float64Array(size);
  const [curvature, direction, trial] = [vector(), vector(), vector()];
  let [gradient, trialGradient] = [vector(), vector()];
  let value = concave(point, gradient, curvature);
  const history: { moved: Float64Array; turned: Float64Array; product: number; share: number }[] = [];
  let smallGains = 0;

  for (let step = 0; step < ascent.steps; step++) {
    const isHeld = (at: number): boolean => point[at] <= 0 && gradient[at] <= 0;
    for (let at = 0; at < size; at++) direction[at] = isHeld(at) ? 0 : gradient[at];
    for (let back = history.length - 1; back >= 0; back--) {
      const pair = history[back];
      pair.share = dot(pair.moved, direction) / pair.product;
      addScaled(direction, pair.turned, -pair.share);
    }
    let scale = 0.3;
    const last = history.at(-1);
    if (last) {
      let norm = 0;
      for (let at = 0; at < size; at++) norm += (last.turned[at] * last.turned[at]) / curvature[at];
      scale = last.product / norm;
    }
    for (let at = 0; at < size; at++) direction[at] *= scale / curvature[at];
    for (const pair of history)
      addScaled(direction, pair.moved, pair.share - dot(pair.turned, direction) / pair.product);
    let longest = 0;
    for (let at = 0; at < size; at++) {
      if (isHeld(at)) direction[at] = 0;
      longest = Math.max(longest, Math.abs(Math.max(direction[at], -point[at])));
    }
    if (!(longest > 0)) return true;

    let length = Math.min(1, ascent.longestStep / longest);
    let reached = -Infinity;
    for (let tries = 0; tries < MOST_BACKTRACKS && !(reached > value); tries++, length *= 0.3) {
      if (ascent.shouldStop()) return false;
      for (let at = 0; at < size; at++) trial[at] = Math.max(0, point[at] + length * direction[at]);
      reached = concave(trial, trialGradient, curvature);
    }
    if (!(reached > value)) {
      if (history.length === 0) return true;
      history.length = 0;
      continue;
    }

    const pair = (history.length === MEMORY && history.shift()) || {
      moved: vector(),
      turned: vector(),
      product: 0,
      share: 0,
    };
    for (let at = 0; at < size; at++) {
      pair.moved[at] = trial[at] - point[at];
      pair.turned[at] = pair.moved[at] === 0 ? 0 : gradient[at] - trialGradient[at];
    }
    pair.product = dot(pair.moved, pair.turned);
    if (pair.product > 1e-12 * dot(pair.moved, pair.moved)) history.push(pair);
    point.set(trial);
    [gradient, trialGradient] = [trialGradient, gradient];
    smallGains = reached - value < ascent.tolerance ? smallGains + 1 : 0;
    value = reached;
    if (smallGains >= 3) return true;
  }
  return false;
}
