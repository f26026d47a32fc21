import type { Budget } from '../../auto/budget.js';
import type { SearchSpace } from '../search/space.js';
import { Relaxation } from './relaxation.js';

/** The share of the gap that a step aims to close, and how that changes after a better and a worse bound. */
const STEP = { first: 0.1, most: 1, rise: 1.2, fall: 0.9 };
/** Of the latest subgradient in the direction of a step. */
const NEWNESS = 0.15;
const MOST_PASSES = 400;
/** In trial moves: one centre priced for one period. */
const WORK_A_CELL = 0.03;

function workOfAPass({ instance }: SearchSpace): number {
  const { firstTask, choices, leastSpan, mostSpan, horizon } = instance;
  let cells = 0;
  leastSpan.forEach((least, visit) => {
    const periods = ((mostSpan[visit] - least + 1) * (mostSpan[visit] + least)) / 2;
    for (let task = firstTask[visit]; task < firstTask[visit + 1]; task++)
      cells += choices[task].length * periods;
  });
  return (cells * horizon + instance.room.length) * WORK_A_CELL;
}

/**
 * Raises the bound on tardiness from given prices by the volume algorithm: each step starts
 * from the best prices so far, along an average of the subgradients.
 * @param best the prices to start from, which it replaces with the best that it finds
 * @param reached the tardiness of a plan, in units
 * @returns the bound in units; 0 if the budget does not allow one pass
 */
export function raiseBound(space: SearchSpace, best: Float64Array, reached: number, budget: Budget): number {
  const work = workOfAPass(space);
  if (work > budget.workLeft) return 0;
  const relaxation = new Relaxation(space);
  const { excess, isPriced } = relaxation;
  const { typical } = space;
  best.forEach((price, row) => (best[row] = price * isPriced[row]));
  const price = best.slice();
  const direction = new Float64Array(best.length);
  let [bound, step] = [-Infinity, STEP.first];
  for (let pass = 0; pass < MOST_PASSES && bound < reached && (pass === 0 || !budget.isSpent); pass++) {
    const value = relaxation.boundAt(price);
    budget.spend(work);
    if (value > bound) best.set(price);
    step = Math.min(STEP.most, step * (value > bound ? STEP.rise : STEP.fall));
    bound = Math.max(bound, value);
    let norm = 0;
    for (let row = 0; row < best.length; row++) {
      direction[row] +=
        (pass === 0 ? 1 : NEWNESS) * ((excess[row] / typical[row]) * isPriced[row] - direction[row]);
      if (best[row] > 0 || direction[row] > 0) norm += direction[row] ** 2;
    }
    if (norm === 0) break;
    const length = (step * (reached - bound)) / norm;
    for (let row = 0; row < best.length; row++)
      price[row] = Math.max(0, best[row] + (length * direction[row]) / typical[row]);
  }
  return Math.max(0, bound);
}
