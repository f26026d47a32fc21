import { cutOffAfter, type RunSettings } from '../core/base-run.js';
import { runRoutedMip } from '../mip/routed/mip.js';
import type { Method, Plan, Problem } from '../model.js';
import { runPublished } from '../published/heuristics.js';
import { buildRoutedStart, type RoutedStart } from './first-plan/start.js';
import { Crew } from './model/crew.js';
import type { RoutedSchedule } from './model/schedule.js';
import { reportPlan } from './report.js';
import { RoutedRun } from './run.js';
import { scoreOf, uncontestedTardiness } from './score.js';
import { runRoutedAuto } from './search/auto.js';
import { spareTheBank } from './tidy.js';

/** Moves orders whose previous period draws on the bank for no gain. Their new periods count as their previous ones. */
function releaseFromBank({ instance, schedule, sequence }: RoutedStart, cutOff: number): void {
  const kept = sequence.filter((order) => schedule.period[order] === instance.previous[order]);
  spareTheBank(schedule, sequence, cutOff);
  for (const order of kept) instance.previous[order] = schedule.period[order];
}

async function runMethod(run: RoutedRun, method: Method): Promise<void> {
  switch (method) {
    case 'auto':
      return runRoutedAuto(run);
    case 'mip':
      return runRoutedMip(run);
    default: {
      const { instance } = run;
      const crew = new Crew(instance, instance.skills).copyFrom(instance.committedCrew);
      return runPublished<RoutedSchedule>(run, method, (cell) => crew.hire(cell));
    }
  }
}

export async function solveRouted(
  problem: Problem,
  method: Method,
  settingsNow: () => RunSettings,
): Promise<Plan> {
  const start = buildRoutedStart(problem);
  const settings = settingsNow();
  releaseFromBank(start, cutOffAfter(settings.deadline));
  const run = new RoutedRun(start, settings);
  await runMethod(run, method);
  return run.plan();
}

export function repairRouted(problem: Problem): Plan {
  const { instance, schedule, brokenPins } = buildRoutedStart(problem);
  return reportPlan(
    schedule,
    brokenPins,
    scoreOf(schedule).unplanned === 0 ? uncontestedTardiness(instance) : 0,
  );
}
