import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Problem } from '#solver';
import { checkedSolve, percent, secondsFor, startTable, sum, type Settings } from './harness.js';

/** Hands out the whitespace-separated numbers of a file, so many at a time. */
function numbersOf(path: string): (count: number) => number[] {
  const numbers = readFileSync(path, 'utf8').trim().split(/\s+/).map(Number);
  return (count) => numbers.splice(0, count);
}

function rowsOf(path: string): Record<string, string>[] {
  const [head, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]])));
}

/** Each dimension is a stage and each bin a batch, so an item left out is one period late. */
function packingProblem(
  capacities: number[],
  bins: number,
  items: { sizes: number[]; weight: number }[],
): Problem {
  return {
    stages: capacities.map((capacity, at) => ({ id: `d${at}`, capacity })),
    cycles: bins,
    orders: items.map(({ sizes, weight }, item) => ({
      id: `item${item}`,
      due: capacities.length + bins - 1,
      weight,
      minutes: Object.fromEntries(sizes.map((size, at) => [`d${at}`, size])),
    })),
  };
}

function readKnapsacks(path: string): Problem[] {
  const take = numbersOf(path);
  return Array.from({ length: take(1)[0] }, () => {
    const [itemCount, dimensions] = take(3);
    const profits = take(itemCount);
    const rows = Array.from({ length: dimensions }, () => take(itemCount));
    return packingProblem(
      take(dimensions),
      1,
      profits.map((weight, item) => ({ weight, sizes: rows.map((row) => row[item]) })),
    );
  });
}

function readVectorPacking(path: string, bins: number): Problem {
  const take = numbersOf(path);
  const capacities = take(take(1)[0]);
  const items = Array.from({ length: take(1)[0] }, () => {
    const sizes = take(capacities.length);
    return Array.from({ length: take(1)[0] }, () => ({ sizes, weight: 1 }));
  });
  return packingProblem(capacities, bins, items.flat());
}

export async function dataSuite(settings: Settings): Promise<void> {
  const { dataFolder } = settings;
  if (dataFolder === undefined) return console.log('\nPublic data sets: skipped, as --data names no folder.');
  const timeLimitMs = secondsFor(settings, 2) * 1000;
  const print = startTable(`Public data sets: auto at ${timeLimitMs / 1000} s`, [
    'Set',
    'Cases',
    'At the best known',
    'Other figures',
  ]);

  const gaps = [];
  for (const { instance: name, file, index, best_known: bestKnown } of rowsOf(
    join(dataFolder, 'knapsack', 'best_known.csv'),
  )) {
    const problem = readKnapsacks(join(dataFolder, 'knapsack', file))[Number(index)];
    const { tardiness } = await checkedSolve(settings, { name, problem }, { timeLimitMs });
    gaps.push(1 - (sum(problem.orders.map(({ weight = 1 }) => weight)) - tardiness) / Number(bestKnown));
  }
  const spread = `mean gap ${percent(sum(gaps) / gaps.length, 4)}, worst ${percent(Math.max(...gaps), 3)}`;
  print('Knapsack', gaps.length, gaps.filter((gap) => gap <= 0).length, spread);

  const rows = rowsOf(join(dataFolder, 'vector-packing', 'optima.csv'));
  const missed = [];
  for (const { file: name, optimum } of rows) {
    const problem = readVectorPacking(join(dataFolder, 'vector-packing', name), Number(optimum));
    if ((await checkedSolve(settings, { name, problem }, { timeLimitMs })).tardiness > 0) missed.push(name);
  }
  const published = rows.filter((row) => row.best_published_heuristic === row.optimum).length;
  print(
    'Vector packing',
    rows.length,
    rows.length - missed.length,
    `best published heuristic ${published}; missed: ${missed.join(', ') || 'none'}`,
  );
}
