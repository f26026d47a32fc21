import { atStage, capacityAt, rounded } from '../lookup.js';
import type { Problem, ProblemOrder, ProblemStage, Route } from '../model.js';
import { add, TOLERANCE, type Tally } from './cells.js';

/** One order at one stage. */
export interface Stay {
  order: ProblemOrder;
  stage: ProblemStage;
  from: number;
  span: number;
}

const hasAny = (minutes: Record<string, number> | undefined, stage: ProblemStage): boolean =>
  (atStage(minutes, stage.id) ?? 0) > 0 ||
  (stage.centres?.some(({ id }) => (atStage(minutes, id) ?? 0) > 0) ?? false);

/** The length of each stay, by stage. */
export function checkSpans(problem: Problem, order: ProblemOrder, route: Route, faults: string[]): number[] {
  for (const field of ['spans', 'centres'] as const) {
    for (const id in route[field])
      if (!problem.stages.some((stage) => stage.id === id && (field === 'spans' || stage.centres)))
        faults.push(`order ${order.id} can have no ${field} at ${id}`);
  }
  const spans = problem.stages.map((stage) => {
    const own = atStage(order.spans, stage.id) ?? 1;
    const least = own === 0 ? 0 : Math.max(stage.span ?? 1, own);
    if (least === 0 && (hasAny(order.minutes, stage) || hasAny(order.setupMinutes, stage)))
      faults.push(`order ${order.id} skips its work at ${stage.id}`);
    const chosen = atStage(route.spans, stage.id);
    if (chosen === undefined) return least;
    const most = hasAny(order.minutes, stage)
      ? (atStage(order.maxSpans, stage.id) ?? problem.maxSpan ?? 0)
      : 0;
    if (Number.isInteger(chosen) && chosen > least && chosen <= most) return chosen;
    faults.push(`order ${order.id} cannot lengthen its stay at ${stage.id} to ${chosen}`);
    return least;
  });
  if (spans.every((span) => span === 0)) faults.push(`order ${order.id} skips every stage`);
  return spans;
}

/** Puts the minutes and set-up that are keyed by `key` on one centre. */
function addWork({ order, stage, from, span }: Stay, key: string, tally: Tally, faults: string[]): void {
  const { resource, loads, setups } = tally;
  const minutes = (atStage(order.minutes, key) ?? 0) / span;
  const setup = (atStage(order.setupMinutes, key) ?? 0) / span;
  if (stage.centres && minutes + setup === 0) return;
  const named = typeof order.family === 'string' ? order.family : atStage(order.family, stage.id);
  const family = stage.setups === 'family' ? named : undefined;
  for (let period = from; period < from + span; period++) {
    add(loads, period, family === undefined ? minutes + setup : minutes);
    if (family !== undefined) {
      const families = setups.get(period) ?? new Map<string, number>();
      setups.set(period, families.set(family, Math.max(setup, families.get(family) ?? 0)));
    }
    if (resource.machines === undefined) continue;
    const machine = capacityAt(resource, period) / resource.machines;
    if (minutes + setup > machine + TOLERANCE) {
      faults.push(
        `${resource.id}, period ${period}: order ${order.id} takes ${rounded(minutes + setup)} of a machine's ${rounded(machine)}`,
      );
    }
  }
}

/** Adds a stay to the tallies of its stage. */
export function addStay(stay: Stay, route: Route, tallies: Tally[], faults: string[]): void {
  const { order, stage } = stay;
  if (!stage.centres) return addWork(stay, stage.id, tallies[0], faults);
  for (const tally of tallies) addWork(stay, tally.resource.id, tally, faults);

  const centre = atStage(route.centres, stage.id);
  if (!atStage(order.minutes, stage.id) && !atStage(order.setupMinutes, stage.id)) {
    if (centre !== undefined) faults.push(`order ${order.id} has no centre to choose at ${stage.id}`);
    return;
  }
  const chosen = tallies.find(({ resource }) => resource.id === centre);
  if (centre === undefined) faults.push(`order ${order.id} needs a centre at ${stage.id}`);
  else if (!chosen || atStage(order.centres, stage.id)?.includes(centre) === false)
    faults.push(`order ${order.id} cannot go to ${centre} at ${stage.id}`);
  if (chosen) addWork(stay, stage.id, chosen, faults);
}
