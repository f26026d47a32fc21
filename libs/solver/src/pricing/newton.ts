import { dot, solveByCholesky } from './cholesky.js';
import type { Ascent, Concave } from './lbfgs.js';

const MOST_BACKTRACKS = 6;
const MOST_ACTIVE_SETS = 4;
/** The damping falls by this factor after a whole step, and rises by it with each backtrack. */
const DAMPING_FACTOR = 3;

export interface SecondOrder {
  /** Minus the second derivatives among these coordinates at the last point evaluated, as a whole matrix by rows. */
  hessian: (coordinates: number[]) => Float64Array;
  /** Added to the diagonal, and adapted in place. */
  damping: { value: number; least: number };
  spend: (multiplications: number) => void;
}

/** The step that is best on the quadratic model and takes no coordinate below 0: a primal-dual active set method. */
function boundedStep(
  hessian: Float64Array,
  point: Float64Array,
  gradient: Float64Array,
  { damping, spend }: SecondOrder,
): Float64Array {
  const size = point.length;
  const step = new Float64Array(size);
  const isAtZero = new Uint8Array(size);
  const slopeAt = (at: number): number => gradient[at] - dot(hessian, at * size, step, 0, size);
  for (let round = 0, changes = 1; round < MOST_ACTIVE_SETS && changes > 0; round++) {
    const free: number[] = [];
    for (let at = 0; at < size; at++) {
      step[at] = isAtZero[at] ? -point[at] : 0;
      if (!isAtZero[at]) free.push(at);
    }
    const matrix = new Float64Array(free.length * free.length);
    const values = new Float64Array(free.length);
    for (let row = 0; row < free.length; row++) {
      for (let column = 0; column <= row; column++)
        matrix[row * free.length + column] = hessian[free[row] * size + free[column]];
      matrix[row * free.length + row] += damping.value;
      values[row] = slopeAt(free[row]);
    }
    spend(solveByCholesky(matrix, values) + 3 * size * size);
    for (let row = 0; row < free.length; row++) step[free[row]] = values[row];
    changes = 0;
    for (let at = 0; at < size; at++) {
      const flips = isAtZero[at] ? slopeAt(at) > damping.value * step[at] : step[at] < -point[at];
      if (flips) [isAtZero[at], changes] = [1 - isAtZero[at], changes + 1];
    }
  }
  return step.map((length, at) => Math.max(length, -point[at]));
}

/**
 * Climbs from `point`, in place, over coordinates of 0 or more: projected Newton steps (Bertsekas 1982) with the
 * damping of Levenberg and Marquardt. Says whether it converged.
 */
export function maximizeByNewton(
  concave: Concave,
  point: Float64Array,
  ascent: Ascent,
  secondOrder: SecondOrder,
): boolean {
  const { damping } = secondOrder;
  const [gradient, curvature, trial] = [0, 1, 2].map(() => new Float64Array(point.length));
  let value = concave(point, gradient, curvature);
  for (let steps = 0; steps < ascent.steps; steps++) {
    if (ascent.shouldStop()) return false;
    const moving: number[] = [];
    for (let at = 0; at < point.length; at++) if (point[at] > 0 || gradient[at] > 0) moving.push(at);
    const [from, slope] = [point, gradient].map((all) => Float64Array.from(moving, (at) => all[at]));
    const step = boundedStep(secondOrder.hessian(moving), from, slope, secondOrder);
    const longest = step.reduce((most, length) => Math.max(most, Math.abs(length)), 0);
    if (!(longest > 0)) return true;

    let length = Math.min(1, ascent.longestStep / longest);
    let reached = -Infinity;
    damping.value = length < 1 ? damping.value : Math.max(damping.least, damping.value / DAMPING_FACTOR);
    for (let tries = 0; !(reached > value); tries++, length *= 0.3) {
      if (tries === MOST_BACKTRACKS) return true;
      if (tries > 0) damping.value *= tries === 1 ? DAMPING_FACTOR ** 2 : DAMPING_FACTOR;
      trial.set(point);
      moving.forEach((coordinate, at) => (trial[coordinate] = Math.max(0, from[at] + length * step[at])));
      reached = concave(trial, gradient, curvature);
    }
    point.set(trial);
    if (reached - value < ascent.tolerance) return true;
    value = reached;
  }
  return false;
}
