import type { Person, Plan, Problem, WorkerPlacement } from '../model.js';
import { add, type Tally } from './cells.js';

function checkPeople(pool: Person[], placements: WorkerPlacement[], faults: string[]): void {
  const persons = new Map(pool.map((person) => [person.id, { ...person, busy: new Set<number>() }]));
  for (const { stage, centre = stage, period, count, people = [] } of placements) {
    const fault = (text: string): unknown => faults.push(`${centre}, period ${period}: ${text}`);
    if (people.length !== count) fault(`${people.length} people named for ${count} workers`);
    for (const id of people) {
      const person = persons.get(id);
      if (!person) {
        fault(`${id} is not in the pool`);
        continue;
      }
      if (!person.stages.includes(stage) && !person.stages.includes(centre)) fault(`${id} cannot work there`);
      if (person.absent?.some(({ from, to }) => from <= period && period <= to)) fault(`${id} is absent`);
      if (person.busy.has(period)) fault(`${id} is placed twice`);
      person.busy.add(period);
    }
  }
}

/** Adds the plan's workers to the tallies. */
export function checkWorkers(problem: Problem, plan: Plan, tallies: Tally[][], faults: string[]): void {
  const { stages, polyvalent } = problem;
  const byPeriod = new Map<number, number>();
  for (const { stage, centre, period, count } of plan.workers) {
    const index = stages.findIndex(({ id }) => id === stage);
    const tally = tallies[index]?.find(({ resource }) => resource.id === (centre ?? stage));
    if (!tally || !Number.isInteger(count) || count < 0)
      faults.push(`${centre ?? stage}, period ${period}: ${count} workers`);
    else add(tally.workers, period, count);
    add(byPeriod, period, count);
  }
  if (polyvalent?.people) return checkPeople(polyvalent.people, plan.workers, faults);
  for (const [period, count] of byPeriod) {
    if (count > (polyvalent?.workers ?? 0)) faults.push(`period ${period}: ${count} workers exceed the pool`);
  }
}
