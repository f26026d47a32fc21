import { runAuto } from './auto/auto.js';
import { lowerExcess } from './auto/max-lateness.js';
import { cutOffAfter, type RunSettings } from './core/base-run.js';
import { uncontestedTardiness } from './core/bounds.js';
import { reportPlan } from './core/report.js';
import { Run } from './core/run.js';
import { buildStart, releaseFromBank } from './core/start.js';
import { runMip } from './mip/mip.js';
import type { Method, Plan, Problem } from './model.js';
import { runPublished } from './published/heuristics.js';

export async function runPlainMethod(run: Run, method: Method): Promise<void> {
  if (method === 'mip') return runMip(run);
  if (run.score.excess > 0) await lowerExcess(run);
  return method === 'auto' ? runAuto(run) : runPublished(run, method);
}

/** @param settingsNow is called once the first plan is built, since the deadline allows for the time that took */
export async function solvePlain(
  problem: Problem,
  method: Method,
  settingsNow: () => RunSettings,
): Promise<Plan> {
  const start = buildStart(problem);
  const settings = settingsNow();
  releaseFromBank(start, cutOffAfter(settings.deadline));
  const run = new Run(start, settings);
  await runPlainMethod(run, method);
  return reportPlan(start, run.best.period, run.tardinessBound);
}

export function repairPlain(problem: Problem): Plan {
  const start = buildStart(problem);
  const { period } = start.schedule;
  return reportPlan(start, period, uncontestedTardiness(start.instance, period));
}
