import { OUT } from '../core/instance.js';
import type { Choices } from '../auto/shortlist.js';
import type { Prices } from './prices.js';

/** An option with less than this share of its order adds too little curvature to count. */
const LEAST_SHARE = 0.01;
/** Multiplications for the orders' part. Past them, orders with many options are sampled. */
const MOST_WORK = 1_000_000;

/** A sparse vector over some of the prices, whose outer products are summed in a matrix. */
class Minutes {
  private readonly values: Float64Array;
  private readonly touched: Int32Array;
  private count = 0;

  constructor(private readonly size: number) {
    this.values = new Float64Array(size);
    this.touched = new Int32Array(size);
  }

  add(at: number, value: number): void {
    if (at < 0 || !(value > 0)) return;
    if (this.values[at] === 0) this.touched[this.count++] = at;
    this.values[at] += value;
  }

  /** Each pair goes to one side of the diagonal only. The vector is empty afterwards. */
  addSquareTo(matrix: Float64Array, factor: number): void {
    const { values, touched, size } = this;
    while (this.count > 0) {
      const row = touched[this.count - 1];
      const scaled = factor * values[row];
      for (let at = 0; at < this.count; at++)
        matrix[row * size + touched[at]] += scaled * values[touched[at]];
      values[row] = 0;
      this.count--;
    }
  }
}

/**
 * Minus the dual's second derivatives among some prices, at its last evaluation: the covariance of the minutes that
 * orders and workers bring to those cells and accounts, over the temperature.
 */
export function hessianOf(
  prices: Prices,
  { orders, start, period }: Choices,
  coordinates: number[],
): { matrix: Float64Array; work: number } {
  const { space, shares, wanted, temperature } = prices;
  const { stay, offset, minutes, stageCount, account, room, workerMinutes } = space.instance;
  const size = coordinates.length;
  const matrix = new Float64Array(size * size);
  const position = new Int32Array(room.length + space.instance.slack.length).fill(-1);
  coordinates.forEach((coordinate, at) => (position[coordinate] = at));
  const [option, mean] = [new Minutes(size), new Minutes(size)];
  const bring = (cell: number, given: number, share: number): void => {
    const typical = given / space.typicalMinutes[cell % stageCount];
    const ofAccount = position[room.length + account[cell]];
    option.add(position[cell], typical);
    mean.add(position[cell], typical * share);
    option.add(ofAccount, typical);
    mean.add(ofAccount, typical * share);
  };

  const costs = new Float64Array(orders.length);
  let work = 0;
  for (let at = 0; at < orders.length; at++) {
    let options = 0;
    for (let entry = start[at]; entry < start[at + 1]; entry++) if (shares[entry] > LEAST_SHARE) options++;
    if (options > 1) work += costs[at] = (options * (stay[orders[at] + 1] - stay[orders[at]])) ** 2 / 2;
  }
  const split = costs.reduce((count, cost) => count + Number(cost > 0), 0);
  const allowance = work <= MOST_WORK ? Infinity : MOST_WORK / split;
  for (let at = 0, due = 0.5; at < orders.length; at++) {
    if (costs[at] === 0) continue;
    const chance = Math.min(1, allowance / costs[at]);
    if ((due += chance) < 1) continue;
    due--;
    const factor = space.orders.length / orders.length / chance / (temperature * space.bulk[orders[at]]);
    let total = 0;
    for (let entry = start[at]; entry < start[at + 1]; entry++)
      if (shares[entry] > LEAST_SHARE) total += shares[entry];
    for (let entry = start[at]; entry < start[at + 1]; entry++) {
      if (shares[entry] <= LEAST_SHARE || period[entry] === OUT) continue;
      for (let step = stay[orders[at]]; step < stay[orders[at] + 1]; step++)
        bring(period[entry] * stageCount + offset[step], minutes[step], shares[entry] / total);
      option.addSquareTo(matrix, (factor * shares[entry]) / total);
    }
    mean.addSquareTo(matrix, -factor);
  }

  for (let row = stageCount; workerMinutes > 0 && row < room.length; row += stageCount) {
    const spare = wanted.subarray(row, row + stageCount).reduce((sum, workers) => sum + workers);
    for (let cell = row; spare > 0 && cell < row + stageCount; cell++) {
      bring(cell, workerMinutes, wanted[cell] / spare);
      option.addSquareTo(matrix, wanted[cell] / prices.poolTemperature);
    }
    mean.addSquareTo(matrix, -spare / prices.poolTemperature);
  }

  for (let row = 0; row < size; row++) {
    for (let column = 0; column < row; column++)
      matrix[column * size + row] = matrix[row * size + column] += matrix[column * size + row];
  }
  return { matrix, work: 2 * Math.min(work, MOST_WORK) + size * size + period.length };
}
