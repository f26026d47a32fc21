export * from './model.js';
export { parseProblem } from './parse-problem.js';
export { SolverPool, type PoolSettings, type PoolSolveOptions } from './pool/solver-pool.js';
export { ProblemError } from './problem-error.js';
export { repairPlan, solve } from './solve.js';
export { verifyPlan, type Verdict } from './verify-plan.js';
export { exportLp } from './mip/export-lp.js';
