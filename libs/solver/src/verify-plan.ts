// Shares no code with the search on purpose: it is the second opinion on every plan.
import type { Plan, Problem } from './model.js';
import { checkResource, tallyResources, TOLERANCE } from './verify/cells.js';
import { checkOrders } from './verify/orders.js';
import { PartTally } from './verify/parts.js';
import { checkWorkers } from './verify/workers.js';

export interface Verdict {
  tardiness: number;
  idle: number;
  faults: string[];
}

/** Recounts a plan from its problem and lists every rule that it breaks. */
export function verifyPlan(problem: Problem, plan: Plan): Verdict {
  const faults: string[] = [];
  const tallies = tallyResources(problem);
  const parts = new PartTally(problem, faults);
  const tardiness = checkOrders(problem, plan, { tallies, parts, faults });
  checkWorkers(problem, plan, tallies, faults);
  parts.check();
  const idle = tallies.flat().reduce((sum, tally) => sum + checkResource(problem, tally, faults), 0);
  const differs = (a: number, b: number): boolean => !(Math.abs(a - b) <= TOLERANCE + 1e-9 * Math.abs(b));
  if (differs(plan.tardiness, tardiness))
    faults.push(`tardiness is reported as ${plan.tardiness}, is ${tardiness}`);
  if (differs(plan.idle, idle)) faults.push(`idle is reported as ${plan.idle}, is ${idle}`);
  if (!(plan.bound <= plan.tardiness)) faults.push(`bound ${plan.bound} is above the plan's own tardiness`);
  if (plan.optimal && plan.bound !== plan.tardiness)
    faults.push('called optimal without a bound that proves it');
  return { tardiness, idle, faults };
}
