import type { Highs, ModelData } from 'highs';
import type { LinearModel, Variable } from './linear-model.js';

let loading: Promise<Highs> | undefined;

/** Loaded on first use, since most solves never need it. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader lies one level deeper.
  return (loading ??= import('highs').then((module) =>
    (module.default as unknown as () => Promise<Highs>)(),
  ));
}

export interface HighsLimits {
  deadline: number;
  nodes?: number;
  seed: number;
  /** Values for some of the columns, which HiGHS completes into a first solution. */
  start?: (number | undefined)[];
  /** A solution this close to the bound counts as optimal. */
  gap?: number;
}

export interface HighsResult {
  values?: Float64Array;
  /** No solution has a lower objective: infinite if there is none, and -Infinity if nothing is known. */
  bound: number;
  optimal: boolean;
}

function toModelData({ columns, rows }: LinearModel<Variable>, costs: number[]): ModelData {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (starts[at + 1] = starts[at] + row.columns.length));
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(starts[rows.length]);
  rows.forEach((row, at) => {
    indices.set(row.columns, starts[at]);
    values.set(row.values, starts[at]);
  });
  const size = { numCols: columns.length, numRows: rows.length };
  return {
    ...size,
    colCost: costs,
    colLower: new Float64Array(columns.length),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: rows.map(({ equal, limit }) => (equal ? limit : -Infinity)),
    rowUpper: rows.map(({ limit }) => limit),
    matrix: { ...size, format: 'csr', starts, indices, values },
    integrality: Int32Array.from(columns, ({ whole }) => Number(whole)),
  };
}

export function minimize(
  highs: Highs,
  model: LinearModel<Variable>,
  costs: number[],
  limits: HighsLimits,
): HighsResult {
  const { modelStatus: statuses, callbackType } = highs.constants;
  return highs.withModel(toModelData(model, costs), (solver) => {
    const secondsLeft = (limits.deadline - performance.now()) / 1000;
    if (secondsLeft <= 0) return { bound: -Infinity, optimal: false };
    solver.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_abs_gap: limits.gap ?? 1e-7,
      mip_feasibility_tolerance: 1e-7,
      random_seed: Math.abs(limits.seed) % 2 ** 31,
      ...(Number.isFinite(secondsLeft) && { time_limit: secondsLeft }),
      ...(limits.nodes !== undefined && { mip_max_nodes: Math.min(limits.nodes, 2 ** 31 - 1) }),
    });
    const { start = [] } = limits;
    const indices = [...start.keys()].filter((at) => start[at] !== undefined);
    if (indices.length > 0) solver.setSolution({ indices, values: indices.map((at) => start[at] ?? 0) });
    const { modelStatus } = solver.run({
      [callbackType.mipInterrupt]: (event) => void (performance.now() > limits.deadline && event.interrupt()),
    });
    if (modelStatus === statuses.infeasible) return { bound: Infinity, optimal: false };
    const hasSolution = solver.info.get('primal_solution_status') === 2;
    const bound = Number(solver.info.get('mip_dual_bound'));
    const optimal = modelStatus === statuses.optimal;
    return {
      values: hasSolution ? solver.getSolution().colValue : undefined,
      bound: Number.isFinite(bound) ? bound : -Infinity,
      optimal,
    };
  });
}
